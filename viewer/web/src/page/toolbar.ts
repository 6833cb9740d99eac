// The buttons over the picture.
import type { View } from "../client/view";
import { Segments, button, html, setPressed } from "../parts/dom";
import type { Catalog, Command, Entry, Mode } from "../protocol";
import type { Desk } from "./desk";

function figureChooser(view: View, catalog: Promise<Catalog>): HTMLElement {
  const none = html("option", { value: "" }, "Figures");
  const select = html("select", { "aria-label": "Figure" }, none);
  const show = (): void => {
    const { figure = "", overlay = "" } = view.latest.status ?? {};
    none.textContent = figure || overlay ? "No figure" : "Figures";
    select.value = figure || (overlay && `overlay ${overlay}`);
    if (select.selectedIndex < 0) select.value = "";
  };
  const group = (label: string, entries: Entry[], prefix: string) =>
    html(
      "optgroup",
      { label },
      ...entries.map(({ name, title, description }) =>
        html("option", { value: prefix + name, title: description }, title),
      ),
    );
  select.onchange = () => {
    const name = select.value.replace("overlay ", "");
    view.send({ op: name === select.value ? "figure" : "overlay", name });
  };
  view.on("status", show);
  // Their names come with their code, which is large, so they wait until the page is at rest.
  const list = async (): Promise<void> => {
    await catalog;
    await view.settled();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const figures = await view.engine.ask("figures", {});
    select.append(
      group("Beside the picture", figures, ""),
      group(
        "Over the picture",
        figures.filter(({ overlays }) => overlays),
        "overlay ",
      ),
    );
    show();
  };
  list().catch((error: unknown) => view.complain(error));
  return select;
}

export function toolbar({ view, navigator, catalog }: Desk, showDetails: () => void): HTMLElement {
  const sending = (command: Command) => () => view.send(command);
  const modes = new Segments<Mode>(
    "Show",
    [
      ["picture", "Picture"],
      ["steps", "Steps"],
      ["fill", "Fill"],
    ],
    (name) => view.send({ op: "mode", name }),
  );
  const move = button("Move", () => view.send({ op: "movesThings", on: !view.latest.status?.movesThings }), {
    title: "Drag lamps, objects and vertices",
  });
  const play = button("Play", sending({ op: "play" }), { title: "Circle the scene, or run its animation" });
  const undo = button("↶", sending({ op: "undo" }), { "aria-label": "Undo", title: "Undo (Ctrl+Z)" });
  const redo = button("↷", sending({ op: "redo" }), { "aria-label": "Redo", title: "Redo (Ctrl+Shift+Z)" });
  const reset = button(
    "Reset",
    () => {
      const { state, files } = view.opening();
      void navigator.go({ state: { ...state, set: [], view: {} }, files });
    },
    { title: "Drop the changes that controls and drags have made" },
  );
  const warnings = button("", showDetails, { class: "warnings", hidden: true });
  view.on("status", (status) => {
    modes.show(status.mode);
    setPressed(move, status.movesThings);
    setPressed(play, status.playing);
    move.hidden = play.hidden = status.mode !== "picture";
    undo.disabled = !status.canUndo;
    redo.disabled = !status.canRedo;
  });
  view.on("frame", (frame) => {
    if (!frame || frame.coarse) return;
    const count = frame.warnings.length;
    warnings.hidden = count === 0;
    warnings.textContent = count === 1 ? "1 warning" : `${count} warnings`;
  });
  const enlarge = button("⤢", () => setPressed(enlarge, document.body.classList.toggle("enlarged")), {
    "aria-label": "Only the picture",
    title: "Only the picture",
  });
  const steps = html("div", { class: "segments" }, undo, redo);
  return html(
    "div",
    { class: "toolbar" },
    enlarge,
    modes.element,
    figureChooser(view, catalog),
    move,
    play,
    warnings,
    html("span", { class: "gap" }),
    steps,
    reset,
  );
}
