// CodeMirror, set up for scenes and shaders. It is fetched when the Edit tab is first opened.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { shader } from "@codemirror/legacy-modes/mode/clike";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  WidgetType,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";

export interface Remark {
  line: number;
  text: string;
  kind: "error" | "warning";
}

class RemarkWidget extends WidgetType {
  constructor(private readonly remark: Remark) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("div"), {
      className: `remark ${this.remark.kind}`,
      textContent: this.remark.text,
    });
  }
}

const setRemarks = StateEffect.define<Remark[]>();

const remarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(before, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(setRemarks));
    if (!given) return before.map(changes);
    const marks = given.value.flatMap((remark) => {
      const line = newDoc.line(Math.min(Math.max(remark.line, 1), newDoc.lines));
      return [
        Decoration.line({ class: `has-${remark.kind}` }).range(line.from),
        Decoration.widget({ widget: new RemarkWidget(remark), block: true, side: 1 }).range(line.to),
      ];
    });
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const colors = HighlightStyle.define([
  { tag: tags.comment, color: "#8b94a7" },
  { tag: [tags.keyword, tags.meta, tags.atom], color: "#e0a3f5" },
  { tag: [tags.typeName, tags.propertyName], color: "#78b8fa" },
  { tag: tags.standard(tags.variableName), color: "#6fd6d6" },
  { tag: tags.number, color: "#ffd054" },
  { tag: tags.string, color: "#9fdc8f" },
]);

export class CodeEditor {
  private readonly editor: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly changed: (text: string) => void,
  ) {
    this.editor = new EditorView({ parent });
  }

  load(name: string, text: string): void {
    const extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      StreamLanguage.define(name.toLowerCase().endsWith(".toml") ? toml : shader),
      syntaxHighlighting(colors),
      remarks,
      EditorView.lineWrapping,
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.changed(state.doc.toString());
      }),
    ];
    this.editor.setState(EditorState.create({ doc: text, extensions }));
  }

  show(list: Remark[]): void {
    this.editor.dispatch({ effects: setRemarks.of(list) });
    const error = list.find(({ kind }) => kind === "error");
    if (!error || this.editor.hasFocus) return;
    const { doc } = this.editor.state;
    this.editor.dispatch({
      effects: EditorView.scrollIntoView(doc.line(Math.min(Math.max(error.line, 1), doc.lines)).to, {
        y: "center",
      }),
    });
  }
}
