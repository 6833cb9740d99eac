// One picture or figure on the stage, with its label.
import type { Pair, Pane } from "../protocol";
import { button, fill, html, paint, parseSvg, setPressed } from "./dom";

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;

export class PaneBox {
  readonly canvas = html("canvas", { role: "img" });
  private readonly figure = html("div", { class: "figure" });
  private readonly dots = html("div", { class: "dots" });
  private readonly label = button("", () => this.choose(this.chooses), { class: "label" });
  readonly element = html("div", { class: "pane" }, this.canvas, this.dots, this.figure, this.label);
  private chooses?: number;

  constructor(private readonly choose: (pane: number | undefined) => void) {}

  show(pane: Pane, area: Pair): void {
    const [x, y, width, height] = pane.box;
    Object.assign(this.element.style, {
      left: percent(x, area[0]),
      top: percent(y, area[1]),
      width: percent(width, area[0]),
      height: percent(height, area[1]),
    });
    this.canvas.hidden = !pane.picture;
    this.canvas.setAttribute("aria-label", pane.description);
    this.canvas.classList.toggle("keeps-shape", pane.keepsShape);
    this.canvas.classList.toggle("blocky", pane.pixelSize > 1 && !pane.keepsShape);
    if (pane.picture) paint(this.canvas, pane.picture);
    fill(this.figure, pane.svg !== undefined && parseSvg(pane.svg));

    // Very large pixels show the points at which they are sampled.
    this.dots.hidden = pane.pixelSize < 16 || pane.keepsShape;
    this.dots.style.backgroundSize = `${percent(pane.pixelSize, width)} ${percent(pane.pixelSize, height)}`;

    this.chooses = pane.chooses;
    this.label.hidden = pane.label === "" && pane.detail === "";
    this.label.disabled = pane.chooses === undefined;
    this.label.title =
      pane.chooses === undefined ? "" : "Let the controls change only this pane, or all again";
    fill(this.label, html("strong", {}, pane.label), pane.detail !== "" && html("small", {}, pane.detail));
  }

  /** Leaves in view what lies between two shares of the width. */
  crop(from: number, to: number): void {
    this.element.style.clipPath = `inset(0 ${100 * (1 - to)}% 0 ${100 * from}%)`;
    this.label.style.left = `${100 * from}%`;
    this.label.style.maxWidth = `calc(${100 * (to - from)}% - 1em)`;
  }

  markChosen(chosenPane: number): void {
    setPressed(this.label, this.chooses === chosenPane);
  }
}
