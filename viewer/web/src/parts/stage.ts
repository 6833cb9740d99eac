// Where a view shows: its panes, the marks over them, and what went wrong.
import type { View } from "../client/view";
import type { Frame, Marks, Pair } from "../protocol";
import { button, fill, html, parseSvg } from "./dom";
import { Gestures, type Manners } from "./gestures";
import { PaneBox } from "./pane";
import { withoutFolders } from "./text";

/** A dense screen gets more than one drawn pixel for each CSS pixel, while they come to no more than this. */
const mostPixels = 1_000_000;

export class Stage {
  private readonly paneLayer = html("div", { class: "panes" });
  private readonly marks = html("div", { class: "marks", "aria-hidden": "true" });
  private readonly wipe = html("div", { class: "wipe" });
  readonly surface = html(
    "div",
    {
      class: "surface",
      tabindex: 0,
      role: "application",
      "aria-label": "The picture. Arrow keys orbit, plus and minus zoom, and Enter explains a pixel.",
    },
    this.paneLayer,
    this.marks,
    this.wipe,
  );
  private readonly problem = html("div", { class: "problem", role: "alert", hidden: true });
  private readonly slow = html("div", { class: "slow", role: "status", hidden: true });
  readonly element = html(
    "div",
    { class: "stage", "aria-busy": "true" },
    this.surface,
    html("div", { class: "messages" }, this.problem, this.slow),
  );

  /** Draws at this size, whatever the size on the screen. */
  fixedSize?: Pair;
  private readonly panes: PaneBox[] = [];
  private isInView = false;
  private isTicking = false;

  constructor(
    private readonly view: View,
    manners: Manners,
  ) {
    new Gestures(this.surface, view, manners);
    fill(
      this.slow,
      "Still drawing… ",
      button("Stop", () => view.engine.stop()),
    );
    view.on("frame", (frame) => this.showFrame(frame));
    view.on("marks", (marks) => this.showMarks(marks));
    view.on("status", ({ chosenPane }) => {
      for (const pane of this.panes) pane.markChosen(chosenPane);
      this.showProblem();
      this.keepTicking();
    });
    view.on("trouble", () => this.showProblem());
    view.on("slow", (slow) => (this.slow.hidden = !slow));
    view.on("busy", (busy) => this.element.setAttribute("aria-busy", String(busy)));
    new ResizeObserver(() => this.measure()).observe(this.surface);
    new IntersectionObserver((entries) => {
      this.isInView = entries.at(-1)?.isIntersecting ?? false;
      this.measure();
      this.keepTicking();
    }).observe(this.surface);
  }

  /** Tells the view its size. False while the stage has none, as on a hidden slide. */
  measure(): boolean {
    const { width, height } = this.surface.getBoundingClientRect();
    if (width < 1 || height < 1) return false;
    const scale = Math.min(devicePixelRatio, 2, Math.max(1, Math.sqrt(mostPixels / (width * height))));
    const size: Pair = this.fixedSize ?? [Math.ceil(width * scale), Math.ceil(height * scale)];
    this.view.resize(size, size[0] / Math.max(this.surface.clientWidth, 1));
    return true;
  }

  canvasOf(pane: number): HTMLCanvasElement | undefined {
    return this.panes[pane]?.canvas;
  }

  private showFrame(frame: Frame | null): void {
    const panes = frame?.panes ?? [];
    for (const gone of this.panes.splice(panes.length)) gone.element.remove();
    if (!frame) return;
    panes.forEach((pane, i) => {
      const box = (this.panes[i] ??= this.addPane());
      box.show(pane, frame.area);
      box.markChosen(this.view.latest.status?.chosenPane ?? -1);
    });
    this.cropPanes();
  }

  private addPane(): PaneBox {
    const box = new PaneBox((pane) => {
      if (pane !== undefined)
        this.view.send({
          op: "choosePane",
          number: pane === this.view.latest.status?.chosenPane ? -1 : pane,
        });
    });
    this.paneLayer.append(box.element);
    return box;
  }

  private showMarks({ svg, hint }: Marks): void {
    this.cropPanes();
    fill(this.marks, svg !== "" && parseSvg(svg));
    this.surface.title = hint;
    this.surface.classList.toggle("over-handle", hint !== "");
  }

  private cropPanes(): void {
    const wipe = this.view.latest.marks?.wipe ?? [];
    this.panes.forEach((pane, i) => pane.crop(wipe[i - 1] ?? 0, wipe[i] ?? 1));
    const first = this.panes[0]?.element.style;
    if (first)
      Object.assign(this.wipe.style, {
        left: first.left,
        top: first.top,
        width: first.width,
        height: first.height,
      });
    if (this.wipe.children.length !== wipe.length) fill(this.wipe, ...wipe.map((_, i) => this.wipeEdge(i)));
    this.wipe.querySelectorAll("div").forEach((edge, i) => {
      const percent = 100 * (wipe[i] ?? 0);
      edge.style.left = `${percent}%`;
      edge.setAttribute("aria-valuenow", percent.toFixed(0));
    });
  }

  private wipeEdge(edge: number): HTMLElement {
    const made = html("div", { role: "slider", tabindex: 0, "aria-label": `Edge ${edge + 1} of the wipe` });
    made.onkeydown = (event) => {
      const step = event.key === "ArrowLeft" ? -0.04 : event.key === "ArrowRight" ? 0.04 : 0;
      if (step === 0) return;
      event.stopPropagation();
      this.view.send({ op: "wipe", edge, share: (this.view.latest.marks?.wipe[edge] ?? 0) + step });
    };
    return made;
  }

  private showProblem(): void {
    const { trouble = "", status } = this.view.latest;
    const message = withoutFolders(trouble || (status?.error ?? ""));
    this.problem.hidden = message === "";
    if (this.problem.firstElementChild?.textContent === message) return;
    const dismiss = (): void => {
      this.view.complain("");
      this.view.send({ op: "dismiss" });
    };
    fill(this.problem, html("pre", {}, message), button("×", dismiss, { "aria-label": "Dismiss" }));
  }

  private keepTicking(): void {
    const isWanted = () => this.isInView && this.view.latest.status?.playing === true;
    const tick = (milliseconds: number): void => {
      this.isTicking = isWanted();
      if (!this.isTicking) return;
      this.view.tick(milliseconds);
      requestAnimationFrame(tick);
    };
    if (this.isTicking || !isWanted()) return;
    this.isTicking = true;
    requestAnimationFrame(tick);
  }
}
