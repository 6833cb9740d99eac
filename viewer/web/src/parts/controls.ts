// An input for each type of key. Names, ranges and help all come from the keys' own tables.
import type { View } from "../client/view";
import type { Control, Pair } from "../protocol";
import { Segments, button, changes, fill, hasFocus, html, setPressed } from "./dom";

/** Part of a control's row, and how it follows the value. */
interface Widget {
  element: HTMLElement;
  show(control: Control): void;
}

type Change = (value: string) => void;

const clamp = (value: number, [low, high]: Pair): number => Math.min(Math.max(value, low), high);
const rounded = (value: number): number => Number(value.toPrecision(4));
const listOf = (numbers: number[]): string =>
  numbers.length === 1 ? String(numbers[0]) : `[${numbers.join(", ")}]`;

/** While it is dragged, frames may be coarse, and all its changes are one step to undo. */
export function slider(view: View, label: string, slide: (share: number) => void): HTMLInputElement {
  const input = html("input", { type: "range", min: 0, max: 1, step: "any", "aria-label": label });
  input.oninput = () => slide(input.valueAsNumber);
  input.onpointerdown = () => {
    view.send({ op: "moving", on: true });
    const done = new AbortController();
    const release = (): void => {
      done.abort();
      view.send({ op: "moving", on: false });
    };
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, release, { capture: true, signal: done.signal });
  };
  return input;
}

/** A number with no slider of its own gets one around the value that it had before the drag. */
function numberSlider(view: View, first: Control, index: number, change: Change): Widget {
  let control = first;
  let ends: Pair = [0, 1];
  const scale = (value: number) => (control.logarithmic ? Math.log(Math.max(value, ends[0])) : value);
  const name = first.numbers.length > 1 ? `${first.label} ${"xyz".charAt(index)}` : first.label;
  const input = slider(view, name, (share) => {
    const scaled = scale(ends[0]) + share * (scale(ends[1]) - scale(ends[0]));
    const exact = control.logarithmic ? Math.exp(scaled) : scaled;
    const digits = clamp(
      Math.ceil(-Math.log10((control.logarithmic ? exact : ends[1] - ends[0]) / 200)),
      [0, 12],
    );
    const value = clamp(
      control.type === "integer" ? Math.round(exact) : Number(exact.toFixed(digits)),
      control.range,
    );
    change(listOf(control.numbers.map((other, i) => (i === index ? value : other))));
  });
  const show = (shown: Control): void => {
    control = shown;
    const value = control.numbers[index] ?? 0;
    input.setAttribute("aria-valuetext", String(rounded(value)));
    if (input.matches(":active, :focus-visible")) return;
    ends = control.slider ?? [
      clamp(value - 200 * control.step, control.range),
      clamp(value + 200 * control.step, control.range),
    ];
    input.valueAsNumber = (scale(value) - scale(ends[0])) / (scale(ends[1]) - scale(ends[0])) || 0;
  };
  return { element: input, show };
}

function field(first: Control, change: Change): Widget {
  const listId = first.choices.length > 0 && `choices-${first.key}-${Math.random()}`;
  const input = html("input", {
    type: "text",
    "aria-label": `${first.label}, as text`,
    list: listId,
    spellcheck: "false",
    autocapitalize: "off",
  });
  const choices =
    listId && html("datalist", { id: listId }, ...first.choices.map((value) => html("option", { value })));
  let isTyping = false;
  input.oninput = () => (isTyping = true);
  input.onblur = () => (isTyping = false);
  input.onchange = () => {
    isTyping = false;
    change(input.value);
  };
  const show = ({ type, value, word, numbers }: Control): void => {
    const isNumeric = type !== "text" && type !== "integer" && value !== word && /^[-\d[]/.test(value);
    if (!isTyping) input.value = isNumeric ? listOf(numbers.map(rounded)) : value;
  };
  return { element: html("span", { class: `field ${first.type}` }, input, choices), show };
}

function choice(first: Control, change: Change): Widget {
  const fits = first.choices.join("...").length <= 36;
  if (fits) {
    const segments = new Segments(
      first.label,
      first.choices.map((value) => [value, value]),
      change,
    );
    return { element: segments.element, show: ({ value }) => segments.show(value) };
  }
  const select = html(
    "select",
    { "aria-label": first.label },
    ...first.choices.map((value) => html("option", { value }, value)),
  );
  select.onchange = () => change(select.value);
  return { element: select, show: ({ value }) => (select.value = value) };
}

function checkbox(first: Control, change: Change): Widget {
  const input = html("input", { type: "checkbox", "aria-label": first.label });
  input.onchange = () => change(String(input.checked));
  return { element: input, show: ({ value }) => (input.checked = value === "true") };
}

function colorWell(first: Control, change: Change): Widget {
  const input = html("input", { type: "color", "aria-label": `${first.label} colour` });
  input.oninput = () =>
    change(listOf([1, 3, 5].map((at) => rounded(parseInt(input.value.slice(at, at + 2), 16) / 255))));
  const hex = (channel: number) =>
    Math.round(255 * clamp(channel, [0, 1]))
      .toString(16)
      .padStart(2, "0");
  return {
    element: input,
    show: ({ numbers }) => hasFocus(input) || (input.value = `#${numbers.map(hex).join("")}`),
  };
}

function brightness(view: View, first: Control, change: Change): Widget {
  const most = first.range[1] > 1 ? 2 : 1;
  let hue = [1, 1, 1];
  const input = slider(view, `${first.label} brightness`, (share) =>
    change(listOf(hue.map((channel) => rounded(channel * share * most)))),
  );
  const show = ({ numbers }: Control): void => {
    if (input.matches(":active")) return;
    const level = Math.max(...numbers);
    if (level > 0) hue = numbers.map((channel) => channel / level);
    input.valueAsNumber = level / most;
  };
  return { element: input, show };
}

function wordToggle(first: Control, change: Change): Widget {
  let control = first;
  const toggle = button(first.word, () =>
    change(control.value === control.word ? listOf(control.numbers) : control.word),
  );
  const show = (shown: Control): void => {
    control = shown;
    setPressed(toggle, control.value === control.word);
  };
  return { element: toggle, show };
}

function widgetsOf(view: View, control: Control): Widget[] {
  const change: Change = (value) => view.send({ op: "set", key: control.key, value });
  const word = control.word === "" ? [] : [wordToggle(control, change)];
  switch (control.type) {
    case "boolean":
      return [checkbox(control, change)];
    case "choice":
      return [choice(control, change)];
    case "color":
      return [...word, colorWell(control, change), brightness(view, control, change), field(control, change)];
    case "text":
      return [field(control, change)];
    default:
      return [
        ...word,
        ...control.numbers.map((_, i) => numberSlider(view, control, i, change)),
        field(control, change),
      ];
  }
}

/** Rows of controls. They are made again only when the keys change, so the focus and a drag outlast new values. */
export class ControlList {
  readonly element = html("div", { class: "controls" });
  private widgets: Widget[][] = [];
  private readonly isNew = changes();

  constructor(private readonly view: View) {}

  show(controls: Control[]): void {
    if (
      this.isNew(
        controls.map(({ key, type, group, choices, numbers }) => [key, type, group, choices, numbers.length]),
      )
    ) {
      this.widgets = controls.map((control) => widgetsOf(this.view, control));
      const rows = controls.flatMap(({ key, label, help, group }, i) => [
        group !== "" && group !== controls[i - 1]?.group && html("h3", {}, group),
        html(
          "div",
          { class: "control", "data-key": key, title: help },
          html("span", { class: "name" }, label),
          html("div", { class: "inputs" }, ...(this.widgets[i] ?? []).map(({ element }) => element)),
        ),
      ]);
      fill(this.element, ...rows);
    }
    controls.forEach((control, i) => {
      for (const widget of this.widgets[i] ?? []) widget.show(control);
    });
  }
}
