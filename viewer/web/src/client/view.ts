// One session of the C++, seen from the page: commands go in, and its parts come back as they change.
import type { Command, Files, Opening, Pair, Parts, Update } from "../protocol";
import type { Engine, Tenant } from "./engine";

/** What the page knows by itself. */
interface Signals {
  busy: boolean;
  slow: boolean;
  /** Something went wrong outside the session. */
  trouble: string;
  /** No session is left, and none will come back unasked. */
  lost: string;
}

type Topics = Parts & Signals;

export class View implements Tenant {
  readonly id: number;
  readonly latest: Partial<Topics> = {};
  files: Files = {};
  size: Pair = [640, 360];
  density = 1;

  private readonly listeners: { [Topic in keyof Topics]?: ((value: Topics[Topic]) => void)[] } = {};
  private listed: Command & { op: "list" } = { op: "list" };
  private lastGood?: Opening;
  private isSettled = true;
  private lastTick?: number;

  constructor(readonly engine: Engine) {
    this.id = engine.admit(this);
  }

  on<Topic extends keyof Topics>(topic: Topic, listener: (value: Topics[Topic]) => void): void {
    const listeners: ((value: Topics[Topic]) => void)[] = (this.listeners[topic] ??= []);
    listeners.push(listener);
  }

  /** Rejects with what is wrong, and then the view stays as it was. */
  async open(opening: Opening): Promise<void> {
    const opened = this.engine.ask("open", {
      ...opening,
      view: this.id,
      size: this.size,
      density: this.density,
    });
    this.send(this.listed);
    await opened;
    this.files = { ...opening.files };
  }

  send(command: Command): void {
    this.engine.send(this.id, command);
    if (this.latest.trouble && ["set", "write", "escape"].includes(command.op)) this.complain("");
    if (command.op !== "hover") this.tell("busy", true);
  }

  /** Says which controls, and what else beside the picture, are wanted. */
  list(wishes: Omit<Command & { op: "list" }, "op">): void {
    this.listed = { ...this.listed, ...wishes };
    this.send(this.listed);
  }

  resize(size: Pair, density: number): void {
    if (size[0] === this.size[0] && size[1] === this.size[1]) return;
    this.size = size;
    this.density = density;
    this.send({ op: "area", size, density });
  }

  write(path: string, text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.files[path] = bytes;
    this.send({ op: "write", path, bytes });
  }

  /** What opens the same again. */
  opening(): Opening {
    return { state: this.latest.state ?? {}, files: { ...this.files } };
  }

  /** Moves on whatever is playing. Call it at each frame of the screen. */
  tick(milliseconds: number): void {
    if (this.engine.owesAnswer(this.id)) return;
    const seconds = (milliseconds - (this.lastTick ?? milliseconds)) / 1000;
    this.lastTick = milliseconds;
    this.send({ op: "tick", number: Math.min(seconds, 0.25) });
  }

  /** Resolves once nothing is left to draw. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const look = (): void => {
        if (this.latest.busy) setTimeout(look, 20);
        else resolve();
      };
      look();
    });
  }

  complain(problem: unknown): void {
    this.tell("trouble", problem instanceof Error ? problem.message : String(problem));
  }

  close(): void {
    this.engine.dismiss(this.id);
    this.tell("busy", false);
  }

  receive(update: Update, settled: boolean): void {
    Object.assign(this.latest, update);
    this.isSettled = settled;
    for (const topic of Object.keys(update) as (keyof Parts)[]) this.announce(topic, update[topic] ?? null);
    const busy = !settled || this.engine.owesAnswer(this.id);
    if (!busy && this.latest.frame) this.lastGood = this.opening();
    this.tell("busy", busy);
  }

  isRefining(): boolean {
    return !this.isSettled && this.latest.frame?.coarse === true;
  }

  setSlow(slow: boolean): void {
    this.tell("slow", slow);
  }

  resume(fault?: string): void {
    const opening = fault === undefined ? this.latest.state && this.opening() : this.lastGood;
    this.isSettled = true;
    if (fault !== undefined) {
      this.lastGood = undefined; // it may be the very thing that crashes
      if (opening) this.complain(`${fault} This is the last picture that worked.`);
      else this.fail(fault);
    }
    if (!opening) return;
    this.open(opening).catch((error: unknown) => this.complain(error));
  }

  fail(message: string): void {
    this.latest.state = this.latest.lost = undefined;
    this.tell("busy", false);
    this.complain(message);
    this.tell("lost", message);
  }

  private tell<Topic extends keyof Signals>(topic: Topic, value: Topics[Topic]): void {
    if (this.latest[topic] === value && topic !== "trouble") return;
    this.latest[topic] = value;
    this.announce(topic, value);
  }

  private announce<Topic extends keyof Topics>(topic: Topic, value: Topics[Topic]): void {
    for (const listener of this.listeners[topic] ?? []) listener(value);
  }
}
