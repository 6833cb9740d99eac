// The Settings and Scene tabs: a control for every key.
import type { View } from "../client/view";
import { ControlList, slider } from "../parts/controls";
import { Segments, button, changes, fill, html } from "../parts/dom";
import type { Status } from "../protocol";
import type { Desk, Panel } from "./desk";

export function row(name: string, ...inputs: HTMLElement[]): HTMLElement {
  return html(
    "div",
    { class: "control" },
    html("span", { class: "name" }, name),
    html("div", { class: "inputs" }, ...inputs),
  );
}

/** Shows while there are panes to choose from. */
function paneChooser(view: View): HTMLElement {
  const element = html("div", { class: "chooser", hidden: true });
  const isNew = changes();
  let segments: Segments<number> | undefined;
  view.on("status", ({ panes, chosenPane }) => {
    element.hidden = panes.length < 2;
    if (isNew(panes.length)) {
      const options = panes.map((_, i): [number, string] => [i, String(i + 1)]);
      segments = new Segments("The pane to change", [[-1, "all"], ...options], (number) =>
        view.send({ op: "choosePane", number }),
      );
      fill(element, row("change pane", segments.element));
    }
    segments?.show(chosenPane);
  });
  return element;
}

function paneControls({ view, catalog }: Desk): HTMLElement[] {
  const compare = html("select", { "aria-label": "Compare" }, html("option", { value: "" }, "choose…"));
  void catalog.then(({ comparisons }) =>
    compare.append(...comparisons.map((title) => html("option", {}, title))),
  );
  compare.onchange = () => {
    view.send({ op: "compare", text: compare.value });
    compare.value = "";
  };
  const count = new Segments(
    "Panes",
    [1, 2, 3, 4].map((number) => [number, String(number)]),
    (number) => view.send({ op: "panes", number }),
  );
  const layout = new Segments(
    "Layout",
    ["grid", "wipe", "difference"].map((name) => [name, name]),
    (name) => view.send({ op: "layout", name }),
  );
  const label = html("input", {
    type: "text",
    "aria-label": "The pane's label",
    placeholder: "from its settings",
  });
  label.onchange = () => view.send({ op: "label", text: label.value });
  const largest = 32;
  const pixelSize = slider(view, "Pixel size", (share) =>
    view.send({ op: "pixelSize", number: Math.round(largest ** share) }),
  );
  const pixelText = html("output");
  const [layoutRow, labelRow] = [row("layout", layout.element), row("label", label)];
  view.on("status", (status) => {
    count.show(status.panes.length);
    layout.show(status.layout);
    layoutRow.hidden = status.panes.length < 2;
    labelRow.hidden = status.chosenPane < 0;
    if (document.activeElement !== label) label.value = status.panes[status.chosenPane] ?? "";
    if (!pixelSize.matches(":active, :focus-visible"))
      pixelSize.valueAsNumber = Math.log(status.pixelSize) / Math.log(largest);
    pixelText.value = String(status.pixelSize);
  });
  return [
    row("compare", compare),
    row("panes", count.element),
    layoutRow,
    paneChooser(view),
    labelRow,
    row("pixel size", pixelSize, pixelText),
  ];
}

/** The controls of whichever section `wanted` names. */
function sectionControls(view: View, wanted: () => string): HTMLElement {
  const list = new ControlList(view);
  view.on("section", ({ name, controls }) => {
    if (name === wanted()) list.show(controls);
  });
  return list.element;
}

export function settingsPanel(desk: Desk): Panel {
  const { view } = desk;
  return {
    name: "Settings",
    element: html(
      "div",
      {},
      html("h3", {}, "Side by side"),
      ...paneControls(desk),
      sectionControls(view, () => "render"),
    ),
    enter: () => view.list({ section: "render" }),
  };
}

function optionsOf(sections: Status["sections"]): HTMLElement[] {
  const kindOf = (name: string) => (name.includes(".") ? `${name.slice(0, name.indexOf("."))}s` : "scene");
  return [...new Set(sections.map(({ name }) => kindOf(name)))].map((label) => {
    const own = sections.filter(({ name }) => kindOf(name) === label);
    const textOf = (name: string, note: string) =>
      name.replace(".", " ") + (note === "" || name.endsWith(`.${note}`) ? "" : `: ${note}`);
    return html(
      "optgroup",
      { label },
      ...own.map(({ name, label: note }) => html("option", { value: name }, textOf(name, note))),
    );
  });
}

export function scenePanel({ view }: Desk): Panel {
  let chosen = "camera";
  const select = html("select", { "aria-label": "Part of the scene", class: "wide" });
  const lightCount = () =>
    view.latest.status?.sections.filter(({ name }) => name.startsWith("light.")).length ?? 0;
  const enter = (): void => {
    select.value = chosen;
    remove.hidden = !chosen.startsWith("light.");
    if (!element.hidden) view.list({ section: chosen });
  };
  const add = new Segments(
    "Add a light",
    ["point", "directional", "spot"].map((name) => [name, name]),
    (name) => {
      chosen = `light.${lightCount()}`;
      view.send({ op: "addLight", name });
      view.send({ op: "movesThings", on: true });
    },
  );
  const remove = button("Remove this light", () =>
    view.send({ op: "removeLight", number: Number(chosen.slice("light.".length)) }),
  );
  const adopt = html(
    "p",
    { class: "muted" },
    "This scene has no lights of its own, so three follow the camera. ",
    button("Keep them, to change them", () => view.send({ op: "adoptLights" })),
  );
  const element = html(
    "div",
    {},
    paneChooser(view),
    select,
    sectionControls(view, () => chosen),
    remove,
    html("h3", {}, "Lights"),
    row("add", add.element),
    adopt,
  );
  select.onchange = () => {
    chosen = select.value;
    enter();
  };
  const isNew = changes();
  view.on("status", ({ sections }) => {
    if (!isNew(sections)) return;
    fill(select, ...optionsOf(sections));
    adopt.hidden = lightCount() > 0;
    if (!sections.some(({ name }) => name === chosen)) chosen = "camera";
    enter();
  });
  return { name: "Scene", element, enter };
}
