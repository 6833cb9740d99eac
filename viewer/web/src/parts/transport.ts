// The strip under the picture that moves through the steps, or through the fill.
import type { View } from "../client/view";
import { slider } from "./controls";
import { Segments, button, changes, fill, html, swatch } from "./dom";

function stepStrip(view: View): HTMLElement {
  const strip = html("div", { class: "steps" });
  const legend = html("div", { class: "legend" });
  const isNew = changes();
  let segments: Segments<string> | undefined;
  view.on("frame", (frame) => {
    if (!frame?.step) return;
    const { all, index } = frame.step;
    if (isNew(all)) {
      segments = new Segments(
        "Steps",
        all.map(({ name, label }) => [name, label]),
        (name) => view.send({ op: "stage", name }),
      );
      fill(strip, segments.element, legend);
    }
    segments?.show(all[index]?.name ?? "");
    const pressed = strip.querySelector<HTMLElement>("[aria-pressed=true]");
    pressed?.parentElement?.scrollTo({ left: pressed.offsetLeft - strip.clientWidth / 2 });
    fill(
      legend,
      html("strong", {}, all[index]?.title),
      ...frame.step.legend.map(({ color, meaning }) => html("span", {}, swatch(color), meaning)),
    );
  });
  return strip;
}

function fillStrip(view: View): HTMLElement {
  const units = new Segments(
    "One step is a",
    ["triangle", "scanline", "pixel"].map((name) => [name, name]),
    (name) => view.send({ op: "unit", name }),
  );
  const seek = slider(view, "How much is filled", (share) => view.send({ op: "seek", number: share }));
  const speed = html(
    "select",
    { "aria-label": "Speed" },
    ...[0.03, 0.1, 0.3, 1, 3, 10, 30].map((value) => html("option", { value }, `× ${value}`)),
  );
  const progress = html("span", { class: "muted" });
  speed.onchange = () => view.send({ op: "speed", number: Number(speed.value) });
  view.on("status", (status) => {
    units.show(status.unit);
    speed.value = String(Number(status.speed.toPrecision(2)));
  });
  view.on("frame", (frame) => {
    if (!frame?.fill) return;
    if (!seek.matches(":active")) seek.valueAsNumber = frame.fill.share;
    progress.textContent = frame.fill.progress;
  });
  return html("div", { class: "filling" }, units.element, speed, seek, progress);
}

export function transport(view: View): HTMLElement {
  const stepBy = (number: number) => () => view.send({ op: "step", number });
  const play = button("Play", () => view.send({ op: "play" }), { class: "play" });
  const buttons = html(
    "div",
    { class: "segments" },
    button("‹", stepBy(-1), { "aria-label": "One step back" }),
    play,
    button("›", stepBy(1), { "aria-label": "One step forward" }),
  );
  const steps = stepStrip(view);
  const filling = fillStrip(view);
  const strip = html("div", { class: "transport", hidden: true }, buttons, steps, filling);
  view.on("status", ({ mode, playing }) => {
    strip.hidden = mode === "picture";
    steps.hidden = mode !== "steps";
    filling.hidden = mode !== "fill";
    play.textContent = playing ? "Pause" : "Play";
  });
  return strip;
}
