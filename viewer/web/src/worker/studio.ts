// The views that a worker holds. They take turns at one piece of work each, and messages are read in between.
import type {
  Catalog,
  Command,
  FromWorker,
  Opening,
  Queries,
  Query,
  State,
  ToWorker,
  Update,
} from "../protocol";
import { Layer } from "./layer";
import { Crash, type Module, messageOf } from "./module";
import type { Site } from "./site";

interface OpenView {
  layer: Layer;
  /** Of the last command that it took. */
  serial: number;
  /** When its next piece of work is due, on the worker's clock. */
  due: number;
}

/** Milliseconds in which the page can still change its mind. A whole frame, once begun, cannot be broken off. */
const pauseAfterDraft = 40;

interface Report {
  /** Milliseconds until there is more to do, or null at rest. */
  wait: number | null;
  update: Update;
}

export type Post = (message: FromWorker, transfer?: ArrayBuffer[]) => void;

export class Studio {
  private readonly views = new Map<number, OpenView>();

  constructor(
    private readonly module: Module,
    private readonly site: Site,
    private readonly post: Post,
  ) {}

  async receive(message: ToWorker): Promise<void> {
    const { serial } = message;
    if ("command" in message) {
      this.obey(message.view, message.command, serial);
      return;
    }
    try {
      const value = await this.answer(message.query, serial);
      this.post({ kind: "answer", serial, value }, this.module.transfer.splice(0));
      if (message.query.op === "open") this.report(message.query.view, "look");
    } catch (error) {
      if (error instanceof Crash) throw error;
      this.post({ kind: "answer", serial, error: messageOf(error) });
    }
    this.post({ kind: "working", job: null });
  }

  /** Does the piece of work that has waited longest. Gives the milliseconds until the next is due. */
  work(): number {
    const next = () => [...this.views].sort(([, a], [, b]) => a.due - b.due)[0];
    const first = next();
    if (first && first[1].due <= performance.now()) {
      this.post({ kind: "working", job: { view: first[0] } });
      this.report(first[0], "pump");
      this.post({ kind: "working", job: null });
    }
    return (next()?.[1].due ?? Infinity) - performance.now();
  }

  private report(id: number, op: "look" | "pump"): void {
    const view = this.views.get(id);
    if (!view) return;
    const pass = (reply: unknown): void => {
      this.pass(id, view, reply as Report);
    };
    pass(this.module.call({ op, view: id }, pass));
  }

  private pass(id: number, view: OpenView, { wait, update }: Report): void {
    view.due = performance.now() + Math.max(wait ?? Infinity, update.frame?.coarse ? pauseAfterDraft : 0);
    if (update.state?.lesson) update.state.lesson = this.site.nameOf(update.state.lesson);
    if (update.state?.inputs)
      update.state.inputs = update.state.inputs.map((input) => this.site.nameOf(input));
    this.post(
      { kind: "update", view: id, serial: view.serial, settled: wait === null, update },
      this.module.transfer.splice(0),
    );
  }

  private obey(id: number, command: Command, serial: number): void {
    const view = this.views.get(id);
    if (!view) {
      this.post({ kind: "update", view: id, serial, settled: true, update: {} });
      return;
    }
    view.serial = serial;
    view.due = Math.min(view.due, performance.now());
    if (command.op === "write") view.layer.write(command.path, command.bytes);
    this.module.call({ ...command, bytes: undefined, view: id });
    if (command.op === "close") {
      view.layer.lift();
      this.views.delete(id);
    }
  }

  private async answer(query: Query, serial: number): Promise<unknown> {
    const state = "state" in query ? await this.fetchFor(query) : {};
    this.post({ kind: "working", job: { serial, view: query.view } });
    switch (query.op) {
      case "catalog":
        return this.site.extend(this.module.call(query) as Catalog);
      case "open":
        this.open({ ...query, state }, serial);
        return null;
      case "render":
      case "diagnose": {
        const layer = new Layer(this.module.files, query.files);
        try {
          layer.lay();
          return this.module.call({ ...query, state, files: undefined });
        } finally {
          layer.lift();
        }
      }
      default:
        return this.module.call(query);
    }
  }

  private async fetchFor({ state, files }: Opening): Promise<State> {
    const scenes = Object.entries(files).filter(([path]) => path.endsWith(".toml"));
    await this.site.fetchNamedIn(
      scenes.map(([, bytes]) => bytes),
      this.module.files,
    );
    return this.site.resolve(state, this.module.files);
  }

  /** If it fails, the view stays as it was. */
  private open({ files, ...request }: Queries["open"][0], serial: number): void {
    const before = this.views.get(request.view)?.layer;
    const layer = new Layer(this.module.files, files);
    const attempt = (onlyNew: boolean): void => {
      layer.lift();
      layer.lay(onlyNew);
      this.module.call({ ...request, op: "open" });
    };
    before?.lift();
    try {
      try {
        attempt(false);
      } catch (error) {
        if (error instanceof Crash || Object.keys(files).length === 0) throw error;
        // An edit with a mistake in it shows as it did to its writer: as an error over the last good picture.
        attempt(true);
        layer.lay();
        this.module.call({ op: "write", view: request.view });
      }
    } catch (error) {
      layer.lift();
      before?.lay();
      throw error;
    }
    this.views.set(request.view, { layer, serial, due: 0 });
  }
}
