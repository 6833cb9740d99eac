// The Diagnose tab: which mistake explains a student's picture of this scene.
import { Engine } from "../client/engine";
import { button, figureOf, fill, html } from "../parts/dom";
import { withoutFolders } from "../parts/text";
import type { Desk, Panel } from "./desk";

export class DiagnosePanel implements Panel {
  readonly name = "Diagnose";
  readonly element = html("div", { class: "diagnose" });
  private readonly result = html("div", { role: "status" });
  /** The search draws hundreds of frames, so it has a worker to itself. */
  private engine?: Engine;

  constructor(private readonly desk: Desk) {
    const input = html("input", { type: "file", hidden: true, "aria-label": "Your picture" });
    input.onchange = () => {
      const file = input.files?.[0];
      if (file) void this.diagnose(file);
      input.value = "";
    };
    this.element.append(
      html("h2", {}, "Why does my picture differ?"),
      html(
        "p",
        {},
        "Set up the scene that your own renderer drew, then drop your picture here. scanlight makes the classic mistakes, one after another, until it gets the same.",
      ),
      button("Choose a picture", () => input.click(), { class: "primary" }),
      input,
      this.result,
    );
  }

  async diagnose(file: File): Promise<void> {
    this.engine?.end("");
    const engine = (this.engine = new Engine());
    const stop = button("Stop", () => engine.end("The search was stopped."));
    fill(
      this.result,
      html(
        "p",
        { class: "row" },
        html("progress", { "aria-label": "Searching" }),
        `Looking at ${file.name}`,
        stop,
      ),
    );
    try {
      const { state, files } = this.desk.view.opening();
      const path = `/student/${file.name}`;
      const bytes = new Uint8Array(await file.arrayBuffer());
      const { headline, text, pictures } = await engine.ask("diagnose", {
        state,
        path,
        files: { ...files, [path]: bytes },
      });
      const figures = pictures.map(({ picture, label }) => figureOf(picture, label));
      fill(
        this.result,
        html("h3", {}, headline),
        html("p", { class: "verdict" }, text),
        html("div", { class: "evidence" }, ...figures),
      );
    } catch (error) {
      if (engine === this.engine && error instanceof Error)
        fill(this.result, html("p", { class: "warning" }, withoutFolders(error.message)));
    } finally {
      engine.end("");
    }
  }
}
