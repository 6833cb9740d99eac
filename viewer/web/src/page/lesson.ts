// The Learn tab: the list of lessons, or a page of one.
import { ControlList } from "../parts/controls";
import { button, changes, figureOf, fill, html } from "../parts/dom";
import { prose } from "../parts/text";
import type { Catalog, Lesson } from "../protocol";
import { hashOfState } from "./address";
import type { Desk, Panel } from "./desk";
import { QuestionCard } from "./question";

const phone = matchMedia("(max-width: 760px), (max-height: 500px)");

function contents({ lessons }: Catalog): HTMLElement {
  const items = lessons.map(({ name, title, description }) =>
    html(
      "li",
      {},
      html(
        "a",
        { href: hashOfState({ lesson: name }) },
        html("strong", {}, title),
        html("span", { class: "muted" }, description),
      ),
    ),
  );
  return html("ol", { class: "contents" }, ...items);
}

export class LessonPanel implements Panel {
  readonly name = "Learn";
  private readonly about = html("div", { class: "about" });
  private readonly index = html("nav", { "aria-label": "Lessons" }, this.about, html("h3", {}, "Lessons"));
  private readonly words = html("div");
  private readonly task = html("div");
  private readonly controls: ControlList;
  /** Under the picture. The controls stand here, but on a phone in the lesson, which has no room for it. */
  readonly strip = html("div", { class: "strip" });
  private readonly card: HTMLElement;
  private readonly question: QuestionCard;
  private readonly back = button("Back", () => void this.turn(-1));
  private readonly next = button("Next", () => void this.turn(1), { class: "primary" });
  private readonly pages = html("select", { "aria-label": "Page" });
  private readonly article = html("article", { hidden: true });
  readonly element = html("div", { class: "learn" }, this.index, this.article);
  private readonly isNewPage = changes();
  /** The page that was asked for, which quick presses put ahead of the one that shows. */
  private wanted?: number;

  constructor(
    private readonly desk: Desk,
    showDetails: () => void,
    private readonly focusPicture: () => void,
  ) {
    const { view } = desk;
    this.controls = new ControlList(view);
    this.question = new QuestionCard(view);
    this.card = html("section", { class: "card" }, html("h3", {}, "Try it"), this.task);
    const summary = html("p");
    const pixel = html(
      "section",
      { class: "card", hidden: true },
      summary,
      button("Inspect this pixel", showDetails),
    );
    view.on("frame", (frame) => {
      if (frame?.coarse) return;
      pixel.hidden = !frame?.pixel;
      summary.textContent = frame?.pixel?.summary ?? "";
    });
    this.article.append(
      html("div", { class: "reading" }, this.words, this.card, pixel, this.question.element),
      html("footer", {}, this.back, this.pages, this.next),
    );
    this.pages.onchange = () => void this.turnTo(this.pages.selectedIndex);
    void desk.catalog.then((catalog) => this.index.append(contents(catalog)));
    view.on("status", ({ title, description }) => {
      fill(
        this.about,
        html("h2", {}, title),
        description !== "" && html("p", { class: "muted" }, description),
      );
    });
    phone.onchange = () => this.showCard();
    view.on("lesson", (lesson) => this.show(lesson));
    view.on("controls", (controls) => {
      this.controls.show(controls);
      this.showCard();
    });
  }

  /** Past the last page comes the next lesson. */
  async turn(count: number): Promise<void> {
    const lesson = this.desk.view.latest.lesson;
    if (!lesson) return;
    const index = (this.wanted ?? lesson.index) + count;
    if (index < lesson.pages.length) {
      if (index >= 0) await this.turnTo(index);
      return;
    }
    const { lessons } = await this.desk.catalog;
    const place = lessons.findIndex(({ name }) => name === this.desk.view.latest.state?.lesson);
    const after = place < 0 ? undefined : lessons[place + 1];
    if (after) await this.desk.navigator.go({ state: { lesson: after.name }, files: {} });
    else this.desk.tell("That was the last lesson.");
  }

  private async turnTo(index: number): Promise<void> {
    const { state, files } = this.desk.view.opening();
    // Each page starts afresh, but a dropped lesson is made of its files.
    const dropped = Object.entries(files).filter(([path]) => path.startsWith("/dropped/"));
    this.wanted = index;
    await this.desk.navigator.go({
      state: { lesson: state.lesson, page: index + 1 },
      files: Object.fromEntries(dropped),
    });
    if (this.wanted === index) this.wanted = undefined;
  }

  private show(lesson: Lesson | null): void {
    this.index.hidden = lesson !== null;
    this.article.hidden = !lesson;
    this.question.show(lesson?.question);
    if (!lesson) return;
    const { title, pages, index, text, task, picture, caption } = lesson;
    const trail = html("p", { class: "trail" }, html("a", { href: "#" }, "Lessons"), " › ", title);
    fill(
      this.words,
      trail,
      html("h2", {}, pages[index]),
      ...prose(text),
      picture && figureOf(picture, caption),
    );
    fill(this.task, ...prose(task));
    this.showCard();
    if (!this.isNewPage([lesson.name, pages, index])) return;
    fill(
      this.pages,
      ...pages.map((page, i) =>
        html("option", { selected: i === index }, `${i + 1} of ${pages.length}: ${page}`),
      ),
    );
    this.back.disabled = index === 0;
    this.next.textContent = index + 1 === pages.length ? "Next lesson" : "Next";
    this.words.parentElement?.scrollTo(0, 0);
    // So that Space and the arrows do what the page says. Whoever has tabbed to a button keeps it.
    if (!document.querySelector(":focus-visible")) this.focusPicture();
  }

  private showCard(): void {
    const { lesson, controls = [] } = this.desk.view.latest;
    const home = lesson && phone.matches ? this.card : this.strip;
    if (this.controls.element.parentNode !== home) home.append(this.controls.element);
    this.strip.hidden = home !== this.strip || controls.length === 0;
    this.card.hidden = !this.task.hasChildNodes() && (home !== this.card || controls.length === 0);
  }
}
