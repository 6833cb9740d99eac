import { button, html } from "../parts/dom";
import type { Panel } from "./desk";

export class Tabs {
  current = "";
  private readonly tabs: HTMLButtonElement[];

  constructor(
    private readonly parent: HTMLElement,
    private readonly panels: Panel[],
  ) {
    this.tabs = panels.map(({ name, element }) => {
      Object.assign(element, { id: `panel-${name}`, role: "tabpanel", tabIndex: 0 });
      element.setAttribute("aria-labelledby", `tab-${name}`);
      return button(name, () => this.show(name), {
        id: `tab-${name}`,
        role: "tab",
        "aria-controls": element.id,
      });
    });
    const list = html("div", { role: "tablist" }, ...this.tabs);
    list.onkeydown = (event) => {
      const step = event.key === "ArrowLeft" ? -1 : event.key === "ArrowRight" ? 1 : 0;
      if (step === 0) return;
      const tab = this.tabs.at(
        (panels.findIndex(({ name }) => name === this.current) + step) % panels.length,
      );
      tab?.focus();
      tab?.click();
    };
    parent.append(list, ...panels.map(({ element }) => element));
  }

  show(name: string): void {
    this.current = this.parent.dataset.tab = name;
    this.panels.forEach((panel, i) => {
      const isShown = panel.name === name;
      panel.element.hidden = !isShown;
      this.tabs[i]?.setAttribute("aria-selected", String(isShown));
      this.tabs[i]?.setAttribute("tabindex", isShown ? "0" : "-1");
      if (isShown) panel.enter?.();
    });
  }
}
