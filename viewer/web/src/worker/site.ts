// A lecturer's own scenes and lessons, which `scanlight site` lists in site.json and puts in own/.
import type { Catalog, Entry, State } from "../protocol";
import { writeFile } from "./layer";
import type { FileSystem } from "./module";

interface OwnEntry extends Entry {
  file: string;
  files: string[];
}

interface Manifest {
  title?: string;
  scenes?: OwnEntry[];
  lessons?: OwnEntry[];
}

async function download(path: string): Promise<Response> {
  const url = new URL(path.split("/").map(encodeURIComponent).join("/"), import.meta.url);
  const response = await fetch(url, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) throw new Error(`${path}: the site does not give this file`);
  return response;
}

const pathOf = (file: string): string => `/own/${file}`;

export class Site {
  private readonly fetched = new Set<string>();

  private constructor(
    private readonly title: string,
    private readonly scenes: OwnEntry[],
    private readonly lessons: OwnEntry[],
  ) {}

  static async load(): Promise<Site> {
    const manifest = (await (await download("site.json")).json()) as Manifest;
    return new Site(manifest.title ?? "", manifest.scenes ?? [], manifest.lessons ?? []);
  }

  /** The own entries come first, and hide bundled ones of the same name. */
  extend(bundled: Catalog): Catalog {
    const without = (entries: Entry[], own: Entry[]) =>
      entries.filter(({ name }) => !own.some((one) => one.name === name));
    const topics = bundled.topics.map(({ title, scenes }) => ({
      title,
      scenes: without(scenes, this.scenes),
    }));
    return {
      ...bundled,
      title: this.title,
      topics: [{ title: this.title || "This course", scenes: this.scenes }, ...topics].filter(
        ({ scenes }) => scenes.length > 0,
      ),
      lessons: [...this.lessons, ...without(bundled.lessons, this.lessons)],
    };
  }

  /** Fetches the files of the own entries that a state names, and gives the state with their paths. */
  async resolve(state: State, system: FileSystem): Promise<State> {
    const locate = async (input: string, entries: OwnEntry[]): Promise<string> => {
      const entry = entries.find(({ name, file }) => input === name || input === pathOf(file));
      if (!entry) return input;
      await Promise.all(entry.files.map((file) => this.fetch(file, system)));
      return pathOf(entry.file);
    };
    if (state.dropped) return state;
    if (state.lesson !== undefined) return { ...state, lesson: await locate(state.lesson, this.lessons) };
    const inputs = state.inputs ?? ["default"];
    return { ...state, inputs: await Promise.all(inputs.map((input) => locate(input, this.scenes))) };
  }

  /** A scene that was written from an own one names its files by their paths. */
  async fetchNamedIn(texts: Uint8Array[], system: FileSystem): Promise<void> {
    const text = texts.map((bytes) => new TextDecoder().decode(bytes)).join("\n");
    const named = [...this.scenes, ...this.lessons].filter(({ files }) =>
      files.some((file) => text.includes(pathOf(file))),
    );
    await Promise.all(named.flatMap(({ files }) => files.map((file) => this.fetch(file, system))));
  }

  /** The way back from `resolve`. */
  nameOf(path: string): string {
    return [...this.scenes, ...this.lessons].find(({ file }) => path === pathOf(file))?.name ?? path;
  }

  private async fetch(file: string, system: FileSystem): Promise<void> {
    if (this.fetched.has(file)) return;
    const bytes = await (await download(`own/${file}`)).arrayBuffer();
    writeFile(system, pathOf(file), new Uint8Array(bytes));
    this.fetched.add(file);
  }
}
