// index.html: puts the parts together.
import { Engine } from "../client/engine";
import { View } from "../client/view";
import { changes, fill, html } from "../parts/dom";
import { Stage } from "../parts/stage";
import { transport } from "../parts/transport";
import type { Catalog } from "../protocol";
import { type Desk, byId } from "./desk";
import { DiagnosePanel } from "./diagnose";
import { acceptFiles } from "./drop";
import { EditPanel } from "./edit";
import { inspectPanel } from "./inspect";
import { scenePanel, settingsPanel } from "./keys";
import { LessonPanel } from "./lesson";
import { Navigator } from "./navigator";
import { fillShare } from "./share";
import { followKeys } from "./shortcuts";
import { Tabs } from "./tabs";
import { toolbar } from "./toolbar";

function noticeBoard(): (words: string) => void {
  const board = byId("notice", HTMLElement);
  let timer: ReturnType<typeof setTimeout> | undefined;
  return (words) => {
    board.textContent = words;
    clearTimeout(timer);
    timer = setTimeout(() => (board.textContent = ""), 5000);
  };
}

function followTitles({ view, navigator, catalog }: Desk): void {
  const select = byId("scenes", HTMLSelectElement);
  const other = html("option", { value: "", hidden: true }, "Scenes");
  let site = "scanlight";
  const show = (): void => {
    const { state, status, lesson } = view.latest;
    select.value = state?.inputs?.[0] ?? "";
    if (select.selectedIndex < 0) select.value = "";
    if (status) document.title = `${lesson?.title ?? status.title} · ${site}`;
  };
  select.onchange = () => void navigator.go({ state: { inputs: [select.value] }, files: {} });
  view.on("state", show);
  view.on("status", show);
  void catalog.then(({ title, topics }) => {
    byId("site-title", HTMLElement).textContent = site = title || site;
    const groups = topics.map(({ title: label, scenes }) =>
      html(
        "optgroup",
        { label },
        ...scenes.map((scene) => html("option", { value: scene.name }, scene.title)),
      ),
    );
    fill(select, other, ...groups);
    show();
  });
}

/** A lesson brings its text into view. Outside one, a pixel, the steps and the fill bring their numbers. */
function followWithTabs(view: View, tabs: Tabs): void {
  const [isNewLesson, isNewSubject] = [changes(), changes()];
  view.on("lesson", (lesson) => {
    if (isNewLesson([lesson?.name, lesson?.index]) && lesson) tabs.show("Learn");
  });
  view.on("frame", (frame) => {
    if (!frame || frame.coarse) return;
    const subject = (frame.pixel && "pixel") ?? (frame.step && "step") ?? (frame.fill && "fill");
    if (isNewSubject([subject]) && subject && !view.latest.lesson && tabs.current === "Learn")
      tabs.show("Inspect");
  });
}

function followButtons(desk: Desk, stage: Stage, chooser: HTMLInputElement): void {
  byId("open", HTMLButtonElement).onclick = () => chooser.click();
  byId("help", HTMLButtonElement).onclick = () => byId("help-dialog", HTMLDialogElement).showModal();
  byId("share", HTMLButtonElement).onclick = async () => {
    try {
      await fillShare(byId("share-body", HTMLElement), desk, (pane) => stage.canvasOf(pane));
      byId("share-dialog", HTMLDialogElement).showModal();
    } catch (error) {
      desk.view.complain(error);
    }
  };
}

const view = new View(new Engine());
const stage = new Stage(view, { isGuest: false });
// It reads every scene and lesson, so it waits for the first picture. If it fails, the stage says why.
const catalog = new Promise<Catalog>((resolve) => {
  let isAsked = false;
  view.on("frame", (frame) => {
    if (!frame || isAsked) return;
    isAsked = true;
    view.engine.ask("catalog", {}).then(resolve, (error: unknown) => view.complain(error));
  });
});
const desk: Desk = { view, navigator: new Navigator(view), catalog, tell: noticeBoard() };

const lesson = new LessonPanel(
  desk,
  () => tabs.show("Inspect"),
  () => stage.surface.focus({ preventScroll: true }),
);
const diagnosis = new DiagnosePanel(desk);
const tabs: Tabs = new Tabs(byId("side", HTMLElement), [
  lesson,
  settingsPanel(desk),
  scenePanel(desk),
  inspectPanel(desk),
  new EditPanel(desk),
  diagnosis,
]);
fill(
  byId("easel", HTMLElement),
  toolbar(desk, () => tabs.show("Inspect")),
  stage.element,
  transport(view),
  lesson.strip,
);
tabs.show("Learn");
byId("home", HTMLAnchorElement).onclick = () => tabs.show("Learn");

const chooser = byId("files", HTMLInputElement);
acceptFiles(desk, chooser, (picture) => {
  tabs.show("Diagnose");
  void diagnosis.diagnose(picture);
});
followButtons(desk, stage, chooser);
followTitles(desk);
followWithTabs(view, tabs);
followKeys(view, lesson);

stage.measure();
void desk.navigator.follow();
