// The Share dialog: the link, the two lines for a course page, the command, and files to save.
import { button, fill, html } from "../parts/dom";
import { withoutFolders } from "../parts/text";
import type { State } from "../protocol";
import { writeAddress } from "./address";
import type { Desk } from "./desk";

function save(name: string, content: Blob): void {
  const link = html("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function copyable(title: string, text: string): HTMLElement {
  const field = html(
    "textarea",
    { readonly: true, rows: text.includes("\n") ? 4 : 2, "aria-label": title },
    text,
  );
  const copy = button("Copy", () => {
    field.select();
    // A page that is not served over HTTPS has no clipboard, and leaves the text selected.
    if (isSecureContext)
      void navigator.clipboard.writeText(text).then(
        () => (copy.textContent = "Copied"),
        () => undefined,
      );
  });
  return html("section", {}, html("h3", {}, title), html("div", { class: "row" }, field, copy));
}

function embedding({ inputs = [], lesson, page = 1, set = [] }: State): string {
  const script = html("script", { type: "module", src: new URL("scanlight.js", location.href).href });
  const source =
    lesson === undefined
      ? [["scene", inputs[0] ?? "default"]]
      : [
          ["lesson", lesson],
          ["page", String(page)],
        ];
  const quoted = (value = "") => value.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const attributes = [...source, ...set]
    .filter(([key = "", value]) => value && /^[\w.-]+$/.test(key))
    .map(([key = "", value]) => ` ${key}="${quoted(value)}"`);
  return `${script.outerHTML}\n<scanlight-view${attributes.join("")}></scanlight-view>`;
}

function downloads({ view }: Desk, canvasOf: (pane: number) => HTMLCanvasElement | undefined): HTMLElement {
  const picture = async (): Promise<void> => {
    await view.settled();
    canvasOf(view.latest.frame?.lead ?? 0)?.toBlob((png) => {
      if (png) save("scanlight.png", png);
    });
  };
  const scene = async (): Promise<void> => {
    save("scene.toml", new Blob([await view.engine.ask("sceneText", { view: view.id, folder: "/dropped" })]));
  };
  const figure = async (): Promise<void> =>
    save("figure.svg", new Blob([await view.engine.ask("figureText", { view: view.id })]));
  const { panes = [], lead = 0 } = view.latest.frame ?? {};
  return html(
    "div",
    { class: "row" },
    panes[lead]?.picture && button("Picture (PNG)", () => void picture()),
    panes.some(({ svg, picture }) => svg && !picture) && button("Figure (SVG)", () => void figure()),
    button("Scene (TOML)", () => void scene()),
  );
}

export async function fillShare(
  body: HTMLElement,
  desk: Desk,
  canvasOf: (pane: number) => HTMLCanvasElement | undefined,
): Promise<void> {
  const { view } = desk;
  const command = await view.engine.ask("command", { view: view.id });
  const opening = view.opening();
  const { hash, missing } = await writeAddress(opening);
  const isAsShipped = Object.keys(opening.files).length === 0;
  fill(
    body,
    copyable("Link", new URL(hash, location.href).href),
    missing.length > 0 &&
      html(
        "p",
        { class: "warning" },
        `Too large to travel in a link: ${missing.join(", ")}. Send the files too, for its reader to drop on the page.`,
      ),
    isAsShipped && copyable("In your own page", embedding(opening.state)),
    copyable("With the installed program", withoutFolders(command)),
    html("h3", {}, "Save"),
    downloads(desk, canvasOf),
  );
}
