// The row of tabs, with the keys that the ARIA pattern gives it.

export class Tabs {
  readonly #tabs: HTMLElement[];
  current = "";

  constructor(
    list: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.#tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
    this.#tabs.forEach((tab, index, all) => {
      tab.addEventListener("click", () => this.choose(panelOf(tab)));
      tab.addEventListener("keydown", (event) => {
        const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % all.length, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        event.preventDefault();
        all.at(next)!.focus();
        all.at(next)!.click();
      });
    });
  }

  /** An unknown name chooses the first. */
  choose(name: string): void {
    const chosen = this.#tabs.find((tab) => panelOf(tab) === name) ?? this.#tabs[0]!;
    for (const tab of this.#tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(panelOf(tab))!.hidden = tab !== chosen;
    }
    this.current = panelOf(chosen);
    this.onChange();
  }
}

function panelOf(tab: HTMLElement): string {
  return tab.getAttribute("aria-controls")!;
}
