// <scanlight-view>: a live picture in somebody else's page.
import { View } from "../client/view";
import { ControlList } from "../parts/controls";
import { html } from "../parts/dom";
import partsStyle from "../parts/parts.css";
import { Stage } from "../parts/stage";
import { transport } from "../parts/transport";
import type { Pair } from "../protocol";
import { commandsOf, controlsOf, roleOf, settingsOf, sourceOf } from "./attributes";
import elementStyle from "./element.css";
import { engine } from "./shared";

const sheet = new CSSStyleSheet();
sheet.replaceSync(partsStyle + elementStyle);

function sizeOf(text: string | null): Pair | undefined {
  const [, width, height] = /^\s*([1-9]\d*)\s*x\s*([1-9]\d*)\s*$/i.exec(text ?? "") ?? [];
  return width && height ? [Number(width), Number(height)] : undefined;
}

export class ScanlightView extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  #shown?: { view: View; stage: Stage };
  #isNear = false;
  /** Whether the attributes have changed in a way that only opening them again can follow. */
  #isStale = true;
  #opened: Promise<void> = Promise.resolve();

  readonly #nearness = new IntersectionObserver(
    (entries) => {
      this.#isNear = entries.at(-1)?.isIntersecting ?? false;
      this.#refresh();
    },
    { rootMargin: "200px" },
  );

  readonly #mutations = new MutationObserver((records) => this.#follow(records));

  // A slide is scaled by a transform, which no observer sees.
  readonly #remeasure = (): void => {
    requestAnimationFrame(() => this.#isNear && this.#shown?.stage.measure());
  };

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [sheet];
    // Keys in a control are for the control, but a presenter's clicker always turns the slide.
    this.#root.addEventListener("keydown", (event) => {
      const isControl = event.target instanceof Element && event.target.matches("input, select, button");
      if (isControl && !/^(Page|Escape)/.test((event as KeyboardEvent).key)) event.stopPropagation();
    });
    // After a click, the keys go back to the page.
    const letGo = ({ target }: Event): void => {
      if (target instanceof HTMLElement)
        target.closest<HTMLElement>("button, input:not([type=text])")?.blur();
    };
    this.#root.addEventListener("pointerup", letGo);
    this.#root.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLSelectElement && target.matches(":hover")) target.blur();
    });
  }

  connectedCallback(): void {
    this.toggleAttribute("data-prevent-swipe", true); // reveal.js
    if (!this.#shown) this.#build();
    this.#nearness.observe(this);
    this.#mutations.observe(this, { attributes: true, childList: true, characterData: true, subtree: true });
    addEventListener("resize", this.#remeasure);
  }

  disconnectedCallback(): void {
    // One that is only being moved keeps its view.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#nearness.disconnect();
      this.#mutations.disconnect();
      removeEventListener("resize", this.#remeasure);
      this.#shown?.view.close();
      this.#shown = undefined;
      this.#isNear = false;
    });
  }

  /** Resolves once the picture shows what the attributes say. It draws even an element that is out of sight. */
  async settled(): Promise<void> {
    this.#follow(this.#mutations.takeRecords());
    this.#refresh(true);
    await this.#opened;
    await this.#shown?.view.settled();
  }

  #build(): void {
    const view = new View(engine);
    const stage = new Stage(view, { isGuest: true });
    const controls = new ControlList(view);
    view.on("controls", (list) => controls.show(list));
    view.on("frame", (frame) => {
      if (frame)
        this.dispatchEvent(
          new CustomEvent("draw", { detail: { coarse: frame.coarse, warnings: frame.warnings } }),
        );
    });
    stage.element.part.add("picture");
    controls.element.part.add("controls");
    this.#root.replaceChildren(
      html("div", { class: "frame" }, stage.element, transport(view), controls.element),
    );
    this.#shown = { view, stage };
    this.#isStale = true;
  }

  #follow(records: MutationRecord[]): void {
    const view = this.#shown?.view;
    for (const { attributeName: name } of records) {
      const role = name === null ? "source" : roleOf(name);
      const value = name === null ? null : this.getAttribute(name);
      // Only opening it again brings back the scene's own value, or shows whether a mistake is mended.
      const isLive =
        !this.#isStale && view?.latest.status?.error === "" && !view.latest.trouble && name !== "size";
      if (role === "setting" && isLive && name !== null && value !== null)
        view.send({ op: "set", key: name, value: value || "true" });
      else if (role === "controls" && isLive) view.list({ keys: controlsOf(this) });
      else if (role !== "foreign") this.#isStale = true;
    }
    this.#refresh();
  }

  #refresh(evenOutOfSight = false): void {
    if (!this.#shown || !this.#isStale || !(this.#isNear || evenOutOfSight)) return;
    this.#isStale = false;
    const { view, stage } = this.#shown;
    stage.fixedSize = sizeOf(this.getAttribute("size"));
    stage.element.style.aspectRatio = stage.fixedSize?.join(" / ") ?? "";
    this.#opened = this.#opened
      .then(async () => {
        const { state, files } = await sourceOf(this);
        if (view !== this.#shown?.view) return;
        stage.measure();
        view.complain("");
        view.list({ keys: controlsOf(this) });
        const all = settingsOf(this);
        // A figure's parameters can be set only once it is there.
        const late = all.filter(([key]) => key.startsWith("figure."));
        const opened = view.open({
          state: { ...state, set: all.filter((setting) => !late.includes(setting)) },
          files,
        });
        for (const command of commandsOf(this)) view.send(command);
        for (const [key, value] of late) view.send({ op: "set", key, value });
        await opened;
      })
      .catch((error: unknown) => {
        view.complain(error);
        stage.element.setAttribute("aria-busy", "false");
      });
  }
}
