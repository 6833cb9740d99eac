// What the elements of a page and render() have in common.
import { Engine } from "../client/engine";
import type { Opening } from "../protocol";

/** One worker draws for all. It starts when the first picture is wanted. */
export const engine = new Engine();

let folders = 0;

export function openingOfFile(name: string, bytes: Uint8Array<ArrayBuffer>): Opening {
  const path = `/inline/${++folders}/${name}`;
  return { state: { inputs: [path] }, files: { [path]: bytes } };
}

/** `scene` is a scene's name, or a scene file's text. */
export function openingOf(scene: string): Opening {
  if (!/[=[\n]/.test(scene)) return { state: { inputs: [scene.trim()] }, files: {} };
  return openingOfFile("scene.toml", new TextEncoder().encode(scene));
}
