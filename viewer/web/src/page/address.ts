// The state as the part of the address after the #:
//
//   #lesson=z-buffer&page=2&shading=flat&view={"mode":"steps"}&files=PACKED
import type { Files, Opening, State } from "../protocol";

/** Bytes of dropped files that are tried in a link, and characters of them that a link may carry. */
const mostDropped = { bytes: 100_000, characters: 8_000 };

/** A link's files may unpack to this many bytes. */
const mostUnpacked = 4_000_000;

const reserved = ["scene", "lesson", "page", "view", "files", "needs"];

export interface Address extends Opening {
  /** The sender's dropped files that were too large to come along. */
  missing: string[];
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

const toBinary = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
const fromBinary = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(text, (letter) => letter.charCodeAt(0));

async function pack(files: [string, Uint8Array][]): Promise<string> {
  const json = JSON.stringify(Object.fromEntries(files.map(([path, bytes]) => [path, toBinary(bytes)])));
  const packed = await new Response(
    new Blob([json]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  return btoa(toBinary(new Uint8Array(packed)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

async function unpack(text: string): Promise<Files> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((length += chunk.length) > mostUnpacked) throw new Error("too large");
      next.enqueue(chunk);
    },
  });
  const packed = new Blob([fromBinary(atob(text.replaceAll("-", "+").replaceAll("_", "/")))]);
  const json = (await new Response(
    packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
  ).json()) as object;
  const files = Object.entries(json).map(([path, binary]: [string, unknown]) => {
    const isInside = /^\/(models|own|dropped)\//.test(path) && !path.split("/").includes("..");
    if (!isInside || typeof binary !== "string") throw new Error("not a file");
    return [path, fromBinary(binary)] as const;
  });
  return Object.fromEntries(files);
}

/** Edited text always travels, and dropped files do if they are small. */
async function chooseFiles(files: Files): Promise<{ packed: string; missing: string[] }> {
  const all = Object.entries(files);
  const isText = (path: string) => /\.(toml|vert|frag|glsl|[vf]sh?)$/i.test(path);
  const dropped = all.filter(([path]) => path.startsWith("/dropped/") && !isText(path));
  if (all.length === 0) return { packed: "", missing: [] };
  if (dropped.reduce((sum, [, bytes]) => sum + bytes.length, 0) <= mostDropped.bytes) {
    const packed = await pack(all);
    if (dropped.length === 0 || packed.length <= mostDropped.characters) return { packed, missing: [] };
  }
  const rest = all.filter((file) => !dropped.includes(file));
  return { packed: rest.length > 0 ? await pack(rest) : "", missing: dropped.map(([path]) => nameOf(path)) };
}

/** Commas, slashes and colons stay readable. */
const escaped = (text: string): string =>
  encodeURIComponent(text)
    .replace(/%2C|%2F|%3A/g, decodeURIComponent)
    .replaceAll("%20", "+");

export function hashOfState(
  { inputs = [], lesson, page = 1, set = [], view = {} }: State,
  more: [string, string][] = [],
): string {
  const fields: [string, string][] = [
    ...inputs.map((input): [string, string] => ["scene", input]),
    ["lesson", lesson ?? ""],
    ["page", page > 1 ? String(page) : ""],
  ];
  const extras: [string, string][] = [
    ["view", Object.keys(view).length > 0 ? JSON.stringify(view) : ""],
    ...more,
  ];
  const given = ([, value]: [string, string]) => value !== "";
  return `#${[...fields.filter(given), ...set, ...extras.filter(given)].map((field) => field.map(escaped).join("=")).join("&")}`;
}

export async function writeAddress({ state, files }: Opening): Promise<{ hash: string; missing: string[] }> {
  const { packed, missing } = await chooseFiles(files);
  return {
    hash: hashOfState(state, [
      ["needs", missing.slice(0, 12).join("/")],
      ["files", packed],
    ]),
    missing,
  };
}

/** Throws for a link that was cut short or mistyped. */
export async function readAddress(hash: string): Promise<Address> {
  const fields = new URLSearchParams(hash.slice(1));
  const [lesson, packed] = [fields.get("lesson"), fields.get("files")];
  const inputs = fields.getAll("scene");
  try {
    const view: unknown = JSON.parse(fields.get("view") ?? "{}");
    if (typeof view !== "object" || view === null || Array.isArray(view)) throw new Error("not a view");
    const source =
      lesson === null
        ? { inputs: inputs.length > 0 ? inputs : ["default"] }
        : { lesson, page: Math.floor(Number(fields.get("page"))) || 1 };
    return {
      state: { ...source, set: [...fields].filter(([key]) => !reserved.includes(key)), view: { ...view } },
      files: packed === null ? {} : await unpack(packed),
      missing: fields.get("needs")?.split("/") ?? [],
    };
  } catch {
    throw new Error("This link is damaged. Perhaps it was cut short when it was copied.");
  }
}
