// What the attributes of a <scanlight-view> mean. Any that is not named here is a setting.
import type { Command, Opening, Setting } from "../protocol";
import { openingOf, openingOfFile } from "./shared";

/** Those that are commands, in the order in which they are given. */
const commands: Record<string, (value: string) => Command> = {
  compare: (text) => ({ op: "compare", text }),
  layout: (name) => ({ op: "layout", name }),
  figure: (name) => ({ op: "figure", name }),
  overlay: (name) => ({ op: "overlay", name }),
  mode: (name) => ({ op: "mode", name }),
  stage: (name) => ({ op: "stage", name }),
  "pixel-size": (value) => ({ op: "pixelSize", number: Number(value) || 1 }),
  movable: () => ({ op: "movesThings", on: true }),
  play: () => ({ op: "play" }),
};

const sources = ["scene", "src", "lesson", "page"];

/** HTML's own, and those that frameworks add. */
const foreign =
  /^(id|class|style|title|hidden|slot|part|exportparts|role|lang|dir|tabindex|inert|is|nonce|popover|accesskey|autofocus|draggable|translate|contenteditable|spellcheck|item[a-z]+|on[a-z]+|(aria|data|ng|x|v)-.*|[^a-z].*|.*:.*)$/;

export type Role = "source" | "controls" | "foreign" | "setting";

export function roleOf(name: string): Role {
  if (sources.includes(name) || Object.hasOwn(commands, name)) return "source";
  return name === "controls" ? "controls" : foreign.test(name) ? "foreign" : "setting";
}

/** An attribute with no value is true, as in `<scanlight-view floor>`. */
export function settingsOf(element: Element): Setting[] {
  return [...element.attributes]
    .filter(({ name }) => roleOf(name) === "setting")
    .map(({ name, value }) => [name, value || "true"]);
}

export function commandsOf(element: Element): Command[] {
  return Object.entries(commands).flatMap(([name, commandOf]) => {
    const value = element.getAttribute(name);
    return value === null ? [] : [commandOf(value)];
  });
}

export function controlsOf(element: Element): string[] | undefined {
  return element
    .getAttribute("controls")
    ?.split(/[\s,]+/)
    .filter(Boolean);
}

export async function sourceOf(element: Element): Promise<Opening> {
  const lesson = element.getAttribute("lesson");
  if (lesson !== null)
    return { state: { lesson, page: Math.floor(Number(element.getAttribute("page"))) || 1 }, files: {} };
  const source = element.getAttribute("src");
  if (source === null)
    return openingOf(
      element.querySelector("script")?.textContent ?? element.getAttribute("scene") ?? "default",
    );
  const url = new URL(source, document.baseURI);
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${source}: the file could not be fetched`);
  return openingOfFile(
    url.pathname.slice(url.pathname.lastIndexOf("/") + 1),
    new Uint8Array(await response.arrayBuffer()),
  );
}
