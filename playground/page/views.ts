// The views under the expression, of which one shows at a time.
import type { Question, Table } from "./answers.ts";
import { find, findAll, make } from "./dom.ts";
import { SlowView } from "./slow-view.ts";
import type { Catalogue, State, Store, View } from "./state.ts";

export class Views {
  #everywhere = new SlowView("everywhere");
  #diff = new SlowView("compare", 60);
  #express = new SlowView("express", 120);
  #sides = findAll<HTMLSelectElement>("#left, #right");
  #catalogue: Catalogue;

  constructor(store: Store, catalogue: Catalogue) {
    this.#catalogue = catalogue;
    for (const button of findAll<HTMLButtonElement>("#views button")) button.onclick = () => store.update({ view: button.value as View });
    for (const select of this.#sides) {
      select.append(new Option("the table in the editor", ""), ...catalogue.tables.map((table) => new Option(table.name)));
      select.onchange = () => store.update({ [select.id]: select.value });
    }
    for (const { name, colour } of catalogue.techniques.filter((technique) => technique.isEngine)) {
      const answer = make("div", { className: "slow" });
      answer.dataset.technique = name;
      find("#answers").append(make("div", { className: `card ${colour}` }, make("h3", { className: "name" }, name), answer));
    }
    addEventListener("resize", () => this.show(store.state));
  }

  show(state: State): void {
    const { table, expression } = state;
    // In a wide window the table is always there, and has no button.
    const view = state.view === "table" && !find("#views [value=table]").checkVisibility() ? "steps" : state.view;
    document.body.dataset.view = view;
    document.body.dataset.kind = this.#catalogue.isShared(table) ? "shared" : "native";
    findAll<HTMLButtonElement>("#views button").forEach((button) => (button.ariaCurrent = button.value === view ? "true" : null));
    findAll(".view").forEach((section) => (section.hidden = section.id !== view));
    if (view === "languages") this.#everywhere.show([find("#everywhere"), { table, expression }]);
    if (view === "express" && this.#catalogue.isShared(table)) {
      this.#express.show(...findAll("#answers .slow").map((card): [HTMLElement, Question<"express">] => [card, { table, technique: card.dataset.technique ?? "" }]));
    }
    if (view === "compare") {
      const names = [state.left, state.right ?? (state.left ? "" : this.#counterpart(table))];
      this.#sides.forEach((select, index) => (select.value = names[index]));
      this.#diff.show([find("#diff"), { tables: names.map((name) => (name ? { name } : table)), expression }]);
    }
  }

  /** An edit is compared with its original, and a built-in table with another of its kind. */
  #counterpart(table: Table): string {
    const original = this.#catalogue.original(table);
    // A table that was written for a grammar has a title such as "arith for m2-levels".
    const source = table.title?.split(" ").find((word) => this.#catalogue.has(word));
    if (table.edited !== undefined) return source ?? original.name;
    if (this.#catalogue.isShared(table)) return original.name === "python" ? "c" : "python";
    return (this.#catalogue.tables.find((it) => it !== original && it.ending === original.ending) ?? original).name;
  }
}
