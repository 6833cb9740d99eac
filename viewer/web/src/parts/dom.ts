// Making elements. Strings become text nodes, so nothing that a scene, lesson or link says is read as markup.
import type { Picture } from "../protocol";

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

/** Only for the SVG that the C++ writes, which escapes the scene's words. Its title would show as a tooltip. */
export function parseSvg(source: string): Element {
  const drawing = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const title = drawing.querySelector("title");
  drawing.setAttribute("aria-label", title?.textContent ?? "");
  drawing.setAttribute("preserveAspectRatio", "none");
  title?.remove();
  return document.importNode(drawing, true);
}

export function button(label: Child, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.onclick = action;
  return made;
}

export function setPressed(toggle: Element, pressed: boolean): void {
  toggle.setAttribute("aria-pressed", String(pressed));
}

/** A row of buttons of which one is down. */
export class Segments<Value extends string | number> {
  readonly element: HTMLElement;
  private readonly buttons: [Value, HTMLButtonElement][];

  constructor(label: string, options: [Value, string][], choose: (value: Value) => void) {
    this.buttons = options.map(([value, text]) => [value, button(text, () => choose(value))]);
    this.element = html(
      "div",
      { class: "segments", role: "group", "aria-label": label },
      ...this.buttons.map(([, made]) => made),
    );
  }

  show(chosen: Value): void {
    for (const [value, made] of this.buttons) setPressed(made, value === chosen);
  }
}

export function paint(canvas: HTMLCanvasElement, { width, height, pixels }: Picture): HTMLCanvasElement {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
}

export function figureOf(picture: Picture, caption: string): HTMLElement {
  const canvas = paint(html("canvas", { role: "img", "aria-label": caption }), picture);
  return html("figure", {}, canvas, caption !== "" && html("figcaption", {}, caption));
}

export function swatch(color: string): HTMLElement {
  const made = html("span", { class: "swatch" });
  made.style.backgroundColor = color;
  return made;
}

export function hasFocus(element: Element): boolean {
  return element.matches(":focus");
}

/** Gives a function that says whether its argument differs from the one before. */
export function changes(): (value: unknown) => boolean {
  let last: string | undefined;
  return (value) => last !== (last = JSON.stringify(value));
}
