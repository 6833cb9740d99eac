// The Edit tab: the text of the scene and its shaders. The picture follows each pause in the typing.
import { button, changes, fill, html } from "../parts/dom";
import { withoutFolders } from "../parts/text";
import type { Files } from "../protocol";
import { nameOf } from "./address";
import type { CodeEditor, Remark } from "./code";
import type { Desk, Panel } from "./desk";

const pauseMilliseconds = 300;

/** Messages begin "FILE:LINE: ". Only their first line is kept, since the rest quotes the source. */
function remarkOn(path: string, message: string, kind: Remark["kind"]): Remark[] {
  const at = message.lastIndexOf(`${path}:`, message.concat("\n").indexOf("\n"));
  const [, line, text] = /^(\d+)(?::\d+)?: *(.*)/.exec(message.slice(at + path.length + 1)) ?? [];
  return at >= 0 && line && text ? [{ line: Number(line), text: withoutFolders(text), kind }] : [];
}

export class EditPanel implements Panel {
  readonly name = "Edit";
  private readonly select = html("select", { "aria-label": "File" });
  private readonly revert = button("Revert", () => void this.revertFile(), {
    title: "Go back to the file as it came",
  });
  private readonly note = html("p", { class: "muted" });
  private readonly host = html("div", { class: "code" });
  readonly element = html("div", { class: "edit" });
  private readonly areNew = changes();
  private editor?: Promise<CodeEditor>;
  /** The file in the editor, and the files of the opening that it was read from. */
  private loaded?: { path: string; files: Files };
  private typed?: { timer: ReturnType<typeof setTimeout>; write: () => void };

  constructor(private readonly desk: Desk) {
    const { view } = desk;
    const newShader = button("New shader", () => void this.startShader(), {
      title: "Write a fragment shader of your own",
    });
    this.element.append(
      html("div", { class: "row" }, this.select, this.revert, newShader),
      this.note,
      this.host,
    );
    this.select.onchange = () => this.enter();
    view.on("status", () => this.enter());
    view.on("state", () => this.enter());
    view.on("frame", (frame) => {
      if (frame && !frame.coarse) this.enter();
    });
  }

  enter(): void {
    if (this.element.hidden) return;
    const { view } = this.desk;
    const { files } = view;
    this.listSources();
    this.show().catch((error: unknown) => {
      // A file goes when another scene is opened.
      if (files === view.files) view.complain(error);
    });
  }

  private listSources(): void {
    const sources = this.desk.view.latest.status?.sources ?? [];
    const chosen = this.select.value;
    if (!this.areNew(sources)) return;
    fill(
      this.select,
      ...sources.map((value) => html("option", { value, selected: value === chosen }, nameOf(value))),
    );
  }

  private async show(): Promise<void> {
    const { view } = this.desk;
    const path = this.select.value;
    this.showNote(path);
    this.host.hidden = this.select.hidden = path === "";
    if (path === "") return;
    const editor = await (this.editor ??= this.fetchEditor());
    if (path !== this.select.value) return;
    if (this.loaded?.path !== path || this.loaded.files !== view.files) {
      this.typed?.write();
      const loading = (this.loaded = { path, files: view.files });
      const text = await view.engine.ask("read", { path });
      if (this.loaded !== loading) return;
      editor.load(nameOf(path), text);
    }
    const warnings = (view.latest.frame?.warnings ?? []).flatMap((warning) =>
      remarkOn(path, warning, "warning"),
    );
    const errors = remarkOn(path, view.latest.status?.error ?? "", "error");
    editor.show(errors.length > 0 ? errors : warnings);
  }

  private async fetchEditor(): Promise<CodeEditor> {
    const code = await import("./code").catch(() => {
      this.editor = undefined;
      throw new Error("The editor could not be fetched.");
    });
    return new code.CodeEditor(this.host, (text) => this.writeSoon(text));
  }

  private writeSoon(text: string): void {
    const { view } = this.desk;
    const loaded = this.loaded;
    const write = (): void => {
      clearTimeout(this.typed?.timer);
      this.typed = undefined;
      if (loaded?.files === view.files) view.write(loaded.path, text);
      this.showNote(this.select.value);
    };
    clearTimeout(this.typed?.timer);
    this.typed = { timer: setTimeout(write, pauseMilliseconds), write };
  }

  private showNote(path: string): void {
    const { state, status } = this.desk.view.latest;
    this.revert.hidden = !(path in this.desk.view.files) || path.startsWith("/dropped/");
    const hasScene = status?.sources.some((source) => source.endsWith(".toml"));
    const keys = path.endsWith(".toml") ? (state?.set ?? []).map(([key]) => key) : [];
    const write = button(hasScene ? "Write them into the text" : "Write one", () => void this.writeScene());
    if (!hasScene) fill(this.note, "There is no scene file. ", write);
    else if (keys.length > 0)
      fill(
        this.note,
        `Your changes to ${keys.slice(0, 4).join(", ")}${keys.length > 4 ? " and more" : ""} win over this text. `,
        write,
      );
    else fill(this.note);
  }

  private async writeScene(): Promise<void> {
    const { view, navigator } = this.desk;
    // In a folder of its own, it names each file by its whole path.
    const path = "/dropped/written/scene.toml";
    const text = await view.engine.ask("sceneText", { view: view.id, folder: "/dropped/written" });
    await navigator.go({
      state: { inputs: [path] },
      files: { ...view.files, [path]: new TextEncoder().encode(text) },
    });
  }

  private async revertFile(): Promise<void> {
    const { state, files } = this.desk.view.opening();
    await this.desk.navigator.go({
      state,
      files: Object.fromEntries(Object.entries(files).filter(([path]) => path !== this.select.value)),
    });
  }

  private async startShader(): Promise<void> {
    const { view, navigator } = this.desk;
    const path = "/dropped/own.frag";
    const text = await view.engine.ask("read", { path: "/models/shaders/blinn.frag" });
    await navigator.go({ state: { inputs: [path] }, files: { [path]: new TextEncoder().encode(text) } });
  }
}
