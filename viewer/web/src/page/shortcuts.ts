// Keys that work anywhere on the page. The letters are the window's, which lessons mention.
import type { View } from "../client/view";
import type { Command, Mode, Status } from "../protocol";
import type { LessonPanel } from "./lesson";

function commandOf(key: string, { mode, layout }: Status): Command | undefined {
  const toggle = (wanted: Mode): Command => ({ op: "mode", name: mode === wanted ? "picture" : wanted });
  const shading = (value: string): Command => ({ op: "set", key: "shading", value });
  const commands: Record<string, Command | undefined> = {
    "Ctrl+z": { op: "undo" },
    "Ctrl+Shift+z": { op: "redo" },
    "Ctrl+y": { op: "redo" },
    1: shading("flat"),
    2: shading("gouraud"),
    3: shading("phong"),
    4: shading("unlit"),
    w: { op: "cycle", name: "draw" },
    s: { op: "cycle", name: "shadows" },
    v: { op: "layout", name: layout === "grid" ? "wipe" : layout === "wipe" ? "difference" : "grid" },
    t: toggle("steps"),
    f: toggle("fill"),
  };
  return commands[key];
}

export function followKeys(view: View, lesson: LessonPanel): void {
  addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof Element && event.target.closest("input[type=text], select, .code, dialog");
    if (isTyping || event.altKey || !view.latest.status) return;
    const modifiers = event.ctrlKey || event.metaKey ? (event.shiftKey ? "Ctrl+Shift+" : "Ctrl+") : "";
    const key = modifiers + event.key.toLowerCase();
    const command = commandOf(key, view.latest.status);
    if (command) view.send(command);
    else if ((key === "pageup" || key === "pagedown") && view.latest.lesson)
      void lesson.turn(key === "pageup" ? -1 : 1);
    else return;
    event.preventDefault();
  });
}
