// scanlight.js: render(), and the element <scanlight-view>.
import { withoutFolders } from "../parts/text";
import type { Setting } from "../protocol";
import { ScanlightView } from "./element";
import { engine, openingOf } from "./shared";

export { ScanlightView };

export type Value = string | number | boolean | Value[];

/** Keys as `--set` takes them. `{ camera: { fov: 30 } }` is the same as `{ "camera.fov": 30 }`. */
export interface Settings {
  [key: string]: Value | Settings | undefined | null;
}

function flatten(settings: Settings, prefix = ""): Setting[] {
  return Object.entries(settings).flatMap(([name, value]): Setting[] => {
    const key = prefix + name;
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return [[key, key === "size" ? value.join("x") : JSON.stringify(value)]];
    return typeof value === "object" ? flatten(value, `${key}.`) : [[key, String(value)]];
  });
}

/** Draws a bundled scene, given its name, or the text of a scene file. Rejects with what is wrong. */
export async function render(scene = "default", settings: Settings = {}): Promise<ImageData> {
  const { state, files } = openingOf(scene);
  const picture = await engine
    .ask("render", { state: { ...state, set: flatten(settings) }, files })
    .catch((error: unknown) => {
      throw error instanceof Error ? new Error(withoutFolders(error.message)) : error;
    });
  return new ImageData(picture.pixels, picture.width, picture.height);
}

if (!customElements.get("scanlight-view")) customElements.define("scanlight-view", ScanlightView);
