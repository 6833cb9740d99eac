// Keeps the address and the view in step, so that Back, Reload and a copied link all work.
import type { View } from "../client/view";
import type { Files, Opening } from "../protocol";
import { type Address, nameOf, readAddress, writeAddress } from "./address";

const start: Opening = { state: { inputs: ["default"] }, files: {} };

export class Navigator {
  /** A link that waits for its reader to drop the sender's files. */
  private waiting?: Address;
  /** The last that were dropped, for Back to find. */
  private dropped: Files = {};
  private timer?: ReturnType<typeof setTimeout>;
  /** Counts the places gone to. An address that was worked out for an earlier one is dropped. */
  private turn = 0;
  private openings = 0;

  constructor(private readonly view: View) {
    view.on("state", () => this.recordSoon());
    view.on("busy", () => this.recordSoon());
    let hasFallenBack = false;
    view.on("lost", () => {
      if (!hasFallenBack) view.open(start).catch(() => undefined);
      hasFallenBack = true;
    });
    addEventListener("hashchange", () => void this.follow());
  }

  /** Opens what the address says, or else the default scene with the reason. */
  async follow(): Promise<void> {
    const hash = location.hash;
    await this.opening(async () => {
      this.waiting = undefined;
      try {
        const address = await readAddress(hash);
        if (this.hasFilesFor(address, this.dropped)) {
          await this.view.open({ state: address.state, files: { ...this.dropped, ...address.files } });
        } else {
          this.waiting = address;
          throw new Error(
            `This link shows ${address.missing.join(", ")}, which was too large to travel in it. Ask its sender for the files, and drop them here.`,
          );
        }
      } catch (error) {
        if (!this.view.latest.state) await this.view.open(start);
        throw error;
      }
    });
  }

  /** Goes to a new place in the history. Gives false, and stays, if it cannot be opened. */
  async go(opening: Opening): Promise<boolean> {
    const left = this.waiting || this.openings > 0 ? undefined : this.view.opening();
    return this.opening(async () => {
      const before = left && (await writeAddress(left)).hash;
      await this.view.open(opening);
      if (before !== undefined) history.replaceState(null, "", before);
      // Which of the dropped files were opened is not known yet.
      history.pushState(null, "", opening.state.dropped ? location.hash : (await writeAddress(opening)).hash);
      this.waiting = undefined;
    });
  }

  /** Files that a link was waiting for are shown as its sender had them. */
  async goToDropped(opening: Opening): Promise<boolean> {
    const link = this.waiting;
    const isAwaited = link && this.hasFilesFor(link, opening.files);
    const went = await this.go(
      isAwaited ? { state: link.state, files: { ...opening.files, ...link.files } } : opening,
    );
    if (went) this.dropped = opening.files;
    return went;
  }

  private hasFilesFor({ missing }: Address, files: Files): boolean {
    const names = Object.keys(files).map(nameOf);
    return missing.every((name) => names.includes(name));
  }

  private async opening(work: () => Promise<void>): Promise<boolean> {
    ++this.turn;
    ++this.openings;
    this.view.complain("");
    try {
      await work();
      return true;
    } catch (error) {
      this.view.complain(error);
      return false;
    } finally {
      --this.openings;
      this.recordSoon();
    }
  }

  // Browsers limit how often the address may change.
  private recordSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.record(), 200);
  }

  private async record(): Promise<void> {
    if (this.waiting || this.openings > 0 || !this.view.latest.state) return;
    const [turn, before] = [this.turn, location.hash];
    const { hash } = await writeAddress(this.view.opening());
    if (turn === this.turn && before === location.hash && hash !== before)
      history.replaceState(null, "", hash);
  }
}
