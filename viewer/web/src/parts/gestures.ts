// The mouse, fingers and keys on the stage, as commands. What a drag takes hold of is for the session to say.
import type { View } from "../client/view";
import type { Command, Pair } from "../protocol";

/** A guest in another's page leaves it the wheel, the focus and the keys, until the reader tabs in. */
export interface Manners {
  isGuest: boolean;
}

/** CSS pixels that a pointer may stray and still make a click. */
const slack = 5;

/** What a turn of the wheel multiplies the camera's distance by. */
const zoomOfTurn = 0.9;

const arrows: Record<string, Pair | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function commandOfKey(event: KeyboardEvent, [width, height]: Pair): Command | undefined {
  const at: Pair = [width / 2, height / 2];
  const by = arrows[event.key];
  if (by) return { op: "arrow", by, shift: event.shiftKey };
  const commands: Record<string, Command | undefined> = {
    "+": { op: "wheel", at, turns: 1 },
    "=": { op: "wheel", at, turns: 1 },
    "-": { op: "wheel", at, turns: -1 },
    " ": { op: "play" },
    Enter: { op: "pick" },
    Escape: { op: "escape" },
    Home: { op: "reframe" },
  };
  return commands[event.key];
}

export class Gestures {
  private readonly pointers = new Map<number, Pair>();
  /** Where the only pointer went down, until it has moved too far for a click. */
  private start?: Pair;
  private spread = 0;

  constructor(
    private readonly surface: HTMLElement,
    private readonly view: View,
    private readonly manners: Manners,
  ) {
    surface.addEventListener("pointerdown", this.press);
    surface.addEventListener("pointermove", this.move);
    surface.addEventListener("pointerup", this.release);
    surface.addEventListener("pointercancel", this.release);
    surface.addEventListener("wheel", this.wheel, { passive: false });
    surface.addEventListener("keydown", this.key);
    surface.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  /** The rectangle on the screen allows for any CSS scaling, as of a slide. */
  private inArea([x, y]: Pair): Pair {
    const { left, top, width, height } = this.surface.getBoundingClientRect();
    return [((x - left) / (width || 1)) * this.view.size[0], ((y - top) / (height || 1)) * this.view.size[1]];
  }

  /** The middle of the first two pointers, and how far apart they are. */
  private pinch(): { at: Pair; spread: number } {
    const [a = [0, 0], b = a] = this.pointers.values();
    return {
      at: this.inArea([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]),
      spread: Math.hypot(a[0] - b[0], a[1] - b[1]),
    };
  }

  private grip(pans: boolean): void {
    const { at, spread } = this.pinch();
    this.spread = spread;
    this.view.send({ op: "press", at, pans });
  }

  private readonly press = (event: PointerEvent): void => {
    if (event.target instanceof Element && event.target.closest("button:enabled")) return;
    event.preventDefault();
    if (!this.manners.isGuest) this.surface.focus({ preventScroll: true });
    this.surface.setPointerCapture(event.pointerId);
    if (this.pointers.size > 0) this.view.send({ op: "release" });
    const place: Pair = [event.clientX, event.clientY];
    this.pointers.set(event.pointerId, place);
    this.start = this.pointers.size === 1 ? place : undefined;
    this.grip(this.pointers.size > 1 || event.shiftKey || event.button !== 0);
  };

  private readonly move = (event: PointerEvent): void => {
    const place: Pair = [event.clientX, event.clientY];
    if (!this.pointers.has(event.pointerId)) {
      if (!this.view.latest.busy) this.view.send({ op: "hover", at: this.inArea(place) });
      return;
    }
    if (this.start && Math.hypot(place[0] - this.start[0], place[1] - this.start[1]) < slack) return;
    this.start = undefined;
    this.pointers.set(event.pointerId, place);
    const { at, spread } = this.pinch();
    this.view.send({ op: "move", at });
    if (spread > 0 && this.spread > 0)
      this.view.send({ op: "wheel", at, turns: Math.log(this.spread / spread) / Math.log(zoomOfTurn) });
    this.spread = spread;
  };

  private readonly release = (event: PointerEvent): void => {
    if (!this.pointers.delete(event.pointerId)) return;
    this.view.send({ op: "release" });
    if (this.start && event.type === "pointerup" && !this.manners.isGuest)
      this.view.send({ op: "pick", at: this.inArea(this.start) });
    this.start = undefined;
    if (this.pointers.size > 0) this.grip(this.pointers.size > 1);
  };

  private readonly wheel = (event: WheelEvent): void => {
    if (this.manners.isGuest && !event.ctrlKey && !event.metaKey && this.pointers.size === 0) return;
    event.preventDefault();
    // A touchpad's pinch comes as a wheel with Ctrl, in small steps.
    const perTurn =
      event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL
        ? 3
        : event.ctrlKey && Math.abs(event.deltaY) < 40
          ? 10
          : 100;
    this.view.send({
      op: "wheel",
      at: this.inArea([event.clientX, event.clientY]),
      turns: -event.deltaY / perTurn,
    });
  };

  private readonly key = (event: KeyboardEvent): void => {
    if (event.target !== this.surface || event.ctrlKey || event.metaKey || event.altKey) return;
    const command = commandOfKey(event, this.view.size);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (command.op === "escape" && this.manners.isGuest) this.surface.blur();
    this.view.send(command);
  };
}
