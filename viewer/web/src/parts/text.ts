// A lesson's words and the tables of numbers, as HTML.
import type { Block, Section } from "../protocol";
import { html, swatch } from "./dom";

export function runsOf({ runs }: Block): (Node | string)[] {
  return runs.map(({ text, bold, code }) => {
    const inner = code ? html("code", {}, text) : text;
    return bold ? html("strong", {}, inner) : inner;
  });
}

export function prose(blocks: Block[]): HTMLElement[] {
  const made: HTMLElement[] = [];
  for (const block of blocks) {
    if (block.kind === "formula") {
      made.push(html("pre", { class: "formula" }, block.runs.map(({ text }) => text).join("\n")));
    } else if (block.kind === "paragraph") {
      made.push(html("p", {}, ...runsOf(block)));
    } else {
      if (!(made.at(-1) instanceof HTMLUListElement)) made.push(html("ul"));
      made.at(-1)?.append(html("li", {}, ...runsOf(block)));
    }
  }
  return made;
}

function tableOf({ columns, rows, isMatrix }: Section): HTMLElement {
  const width = Math.max(columns.length, ...rows.map(({ cells }) => cells.length));
  const headings = columns.map((column) => html("th", { scope: "col" }, column));
  const lines = rows.map(({ label, cells, swatch: color }) =>
    html(
      "tr",
      {},
      !isMatrix && html("th", { scope: "row" }, color !== undefined && swatch(color), label),
      ...cells.map((cell, i) => html("td", { colspan: i + 1 === cells.length && width - i }, cell)),
    ),
  );
  const head = columns.length > 0 && html("tr", {}, !isMatrix && html("td"), ...headings);
  return html("div", { class: "scrolls" }, html("table", { class: isMatrix && "matrix" }, head, ...lines));
}

export function tables(sections: Section[]): HTMLElement[] {
  return sections.map((section) =>
    html(
      "section",
      {},
      html("h3", {}, section.title),
      section.note !== "" && html("p", { class: "muted" }, section.note),
      section.rows.length > 0 && tableOf(section),
    ),
  );
}

/** A message without the folders of the worker's file system, which mean nothing to its reader. */
export function withoutFolders(message: string): string {
  return message.replace(/\/(?:models\/[\w-]+|dropped(?:\/written)?|own|student|inline\/\d+)\//g, "");
}
