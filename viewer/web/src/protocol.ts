// What passes between the page, its worker and the C++ in ../bindings, which writes these shapes as JSON.

export type Pair = [number, number];

/** x, y, width and height, in pixels of the area that the pictures share. */
export type Box = [number, number, number, number];

export type Setting = [key: string, value: string];

/** The contents of dropped and edited files, by their paths in the worker's file system. */
export type Files = Record<string, Uint8Array<ArrayBuffer>>;

export interface Picture {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** All that it takes to show the same again. */
export interface State {
  inputs?: string[];
  /** In place of `inputs` or `lesson`: files among which the C++ finds those. */
  dropped?: string[];
  lesson?: string;
  page?: number;
  set?: Setting[];
  /** The panes, the step, the pixel and so on, as far as they are not as at first. Only the C++ reads it. */
  view?: Record<string, unknown>;
}

export interface Opening {
  state: State;
  files: Files;
}

export interface Entry {
  name: string;
  title: string;
  description: string;
}

export interface Catalog {
  title: string;
  topics: { title: string; scenes: Entry[] }[];
  lessons: Entry[];
  comparisons: string[];
}

export interface Control {
  key: string;
  label: string;
  help: string;
  group: string;
  type: "boolean" | "choice" | "integer" | "number" | "vector" | "color" | "text";
  value: string;
  choices: string[];
  /** Stands in for a value: "auto", "off". */
  word: string;
  /** The value's components, or where they start from while it is the word. */
  numbers: number[];
  range: Pair;
  slider?: Pair;
  logarithmic: boolean;
  step: number;
}

export interface Block {
  kind: "paragraph" | "item" | "formula";
  runs: { text: string; bold: boolean; code: boolean }[];
}

export interface Section {
  title: string;
  note: string;
  columns: string[];
  rows: { label: string; cells: string[]; swatch?: string }[];
  isMatrix: boolean;
}

export interface Question {
  ask: Block[];
  choices: { given: string; text: Block[] }[];
  unit: string;
  given: string;
  verdict: "none" | "right" | "wrong" | "revealed";
  reply: Block[];
}

export interface Lesson {
  name: string;
  title: string;
  pages: string[];
  index: number;
  text: Block[];
  task: Block[];
  picture?: Picture;
  caption: string;
  question?: Question;
}

export interface Pane {
  box: Box;
  label: string;
  detail: string;
  /** The pane that a click on the label chooses. */
  chooses?: number;
  description: string;
  picture?: Picture;
  /** A figure, in place of the picture or over it. */
  svg?: string;
  /** Whether the picture has a shape of its own, and must not be stretched to the box. */
  keepsShape: boolean;
  /** The side of a drawn pixel. */
  pixelSize: number;
}

export interface Frame {
  area: Pair;
  coarse: boolean;
  panes: Pane[];
  /** The pane that is saved. */
  lead: number;
  warnings: string[];
  stats: Section[];
  pixel?: { at: Pair; summary: string; sections: Section[]; picture?: Picture };
  step?: {
    all: { name: string; label: string; title: string }[];
    index: number;
    text: Block[];
    facts: Section[];
    legend: { color: string; meaning: string }[];
    sources: string[];
  };
  fill?: { share: number; progress: string; values: Section[]; magnified?: Picture };
}

/** What follows the pointer with no new frame. */
export interface Marks {
  /** Where each pane but the first begins, as a share of the width. Empty unless the layout is a wipe. */
  wipe: number[];
  /** Arrows, outlines, handles and the magnifier. Empty if there are none. */
  svg: string;
  hint: string;
}

export type Mode = "picture" | "steps" | "fill";

export interface Status {
  title: string;
  description: string;
  error: string;
  mode: Mode;
  layout: string;
  panes: string[];
  chosenPane: number;
  pixelSize: number;
  figure: string;
  overlay: string;
  playing: boolean;
  unit: string;
  speed: number;
  movesThings: boolean;
  canUndo: boolean;
  canRedo: boolean;
  sections: { name: string; label: string }[];
  /** The scene file and the shaders. */
  sources: string[];
}

export interface Parts {
  frame: Frame | null;
  marks: Marks;
  lesson: Lesson | null;
  status: Status;
  /** Those that were asked for by name, or else the lesson page's. */
  controls: Control[];
  section: { name: string; controls: Control[] };
  state: State;
}

/** The parts that have changed. */
export type Update = Partial<Parts>;

export type Command =
  | { op: "area"; size: Pair; density: number }
  | { op: "list"; section?: string; keys?: string[]; inset?: number }
  | { op: "set"; key: string; value: string }
  | { op: "moving" | "movesThings"; on: boolean }
  | { op: "press"; at: Pair; pans: boolean }
  | { op: "move" | "hover"; at: Pair }
  | { op: "pick"; at?: Pair }
  | { op: "wheel"; at: Pair; turns: number }
  | { op: "arrow"; by: Pair; shift: boolean }
  | { op: "mode" | "stage" | "layout" | "unit" | "figure" | "overlay" | "addLight" | "cycle"; name: string }
  | { op: "answer" | "compare" | "label"; text: string }
  | {
      op: "panes" | "choosePane" | "pixelSize" | "step" | "seek" | "speed" | "tick" | "removeLight";
      number: number;
    }
  | { op: "wipe"; edge: number; share: number }
  | { op: "write"; path: string; bytes: Uint8Array<ArrayBuffer> }
  | {
      op:
        | "release"
        | "escape"
        | "reframe"
        | "play"
        | "undo"
        | "redo"
        | "reveal"
        | "adoptLights"
        | "dismiss"
        | "close";
    };

export interface Diagnosis {
  headline: string;
  text: string;
  pictures: { label: string; picture: Picture }[];
}

/** Each query's arguments and answer. */
export interface Queries {
  catalog: [object, Catalog];
  figures: [object, (Entry & { overlays: boolean })[]];
  open: [Opening & { view: number; size: Pair; density: number }, null];
  read: [{ path: string }, string];
  sceneText: [{ view: number; folder: string }, string];
  figureText: [{ view: number }, string];
  command: [{ view: number }, string];
  render: [Opening, Picture];
  diagnose: [Opening & { path: string }, Diagnosis];
}

export type Query = { [Op in keyof Queries]: { op: Op; view?: number } & Queries[Op][0] }[keyof Queries];

export type ToWorker = { serial: number; view: number; command: Command } | { serial: number; query: Query };

/** What the worker is busy with: a view's next piece of work, or a query. */
export interface Job {
  view?: number;
  serial?: number;
}

export type FromWorker =
  | { kind: "working"; job: Job | null }
  | { kind: "update"; view: number; serial: number; settled: boolean; update: Update }
  | { kind: "answer"; serial: number; value?: unknown; error?: string }
  | { kind: "crash"; reason: string; atStart: boolean };
