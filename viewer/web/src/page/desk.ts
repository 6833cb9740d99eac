import type { View } from "../client/view";
import type { Catalog } from "../protocol";
import type { Navigator } from "./navigator";

/** What each part of the page works with. */
export interface Desk {
  view: View;
  navigator: Navigator;
  catalog: Promise<Catalog>;
  /** Says a few words, for a few seconds. */
  tell(words: string): void;
}

/** One tab of the side panel. */
export interface Panel {
  name: string;
  element: HTMLElement;
  /** Called as it comes into view. */
  enter?(): void;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html has no #${id}`);
  return found;
}
