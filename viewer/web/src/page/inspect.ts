// The Inspect tab: the numbers behind a pixel, a step or the fill, and what the frame cost.
import { figureOf, fill, html } from "../parts/dom";
import { prose, tables, withoutFolders } from "../parts/text";
import type { Frame } from "../protocol";
import type { Desk, Panel } from "./desk";

function detailsOf({ pixel, step, fill: filling, stats }: Frame): (HTMLElement | undefined)[] {
  if (step) {
    const sources = step.sources.map((file) => html("p", { class: "muted" }, html("code", {}, file)));
    const heading = sources.length > 0 ? html("h3", {}, "In the source") : undefined;
    return [
      html("h2", {}, step.all[step.index]?.title),
      ...prose(step.text),
      ...tables(step.facts),
      heading,
      ...sources,
    ];
  }
  if (filling) {
    const invitation = html("p", { class: "muted" }, "Click a pixel to go to the moment when it is drawn.");
    return [
      filling.magnified && figureOf(filling.magnified, "The triangle, on its pixels"),
      ...tables(filling.values),
      invitation,
    ];
  }
  if (pixel) {
    const hemicube = pixel.picture && figureOf(pixel.picture, "The patch's hemicube, unfolded");
    return [
      html("h2", {}, `Pixel ${pixel.at.join(", ")}`),
      html("p", {}, pixel.summary),
      hemicube,
      ...tables(pixel.sections),
    ];
  }
  return [
    html(
      "p",
      {},
      "Click a pixel, or press Enter on the picture, to see why it has its colour. The arrow keys then move to its neighbours.",
    ),
    ...tables(stats),
  ];
}

export function inspectPanel({ view }: Desk): Panel {
  const element = html("div");
  const show = (): void => {
    const frame = view.latest.frame;
    if (element.hidden || !frame || (frame.coarse && element.hasChildNodes())) return;
    const warnings = frame.warnings.map((warning) =>
      html("p", { class: "warning" }, withoutFolders(warning)),
    );
    fill(element, ...warnings, ...detailsOf(frame));
  };
  view.on("frame", show);
  const enter = (): void => {
    view.list({ inset: Math.round(element.clientWidth * Math.min(devicePixelRatio, 2)) });
    show();
  };
  return { name: "Inspect", element, enter };
}
