// Choosing a table, editing it, and the reference under it.
import type { Parsed, Table } from "./answers.ts";
import { find, findAll, make } from "./dom.ts";
import { Drafts, labels } from "./drafts.ts";
import { Editor } from "./editor.ts";
import { listed } from "./problems.ts";
import { type Catalogue, type Store, isSameTable } from "./state.ts";

export class TablePane {
  #select = find<HTMLSelectElement>("#grammar");
  #own = make("optgroup", { label: "Your tables" });
  #drafts = new Drafts();
  /** The drafts that the list of tables has. */
  #offered: Table[] = [];
  #editor = new Editor(find("#editor"), (text) => this.#edit(text));
  #marked = "";
  #store: Store;
  #catalogue: Catalogue;

  constructor(store: Store, catalogue: Catalogue) {
    [this.#store, this.#catalogue] = [store, catalogue];
    for (const [runsOn, tables] of Map.groupBy(catalogue.tables, (table) => table.runsOn)) {
      const label = catalogue.isShared(tables[0]) ? "Grammars, for every technique" : `Native tables of ${runsOn}`;
      this.#select.append(make("optgroup", { label }, ...tables.map((it) => new Option(`${it.name}: ${it.summary}`, it.name))));
    }
    const original = () => ({ name: store.state.table.name });
    this.#select.onchange = () => this.#choose(this.#offered[this.#select.selectedIndex] ?? { name: this.#select.value });
    find("#reset").onclick = () => this.#chooseByButton(original());
    find("#resume").onclick = () => this.#chooseByButton(this.#latestEdit() ?? original());
    find("#delete").onclick = () => {
      this.#drafts.replace(store.state.table, undefined);
      this.#chooseByButton(original());
    };
    find("#download").onclick = () => this.#download();
    for (const button of findAll("#reference .use-example")) {
      const example = `${find("pre", button.closest("section") ?? document).textContent}\n`;
      button.onclick = () => {
        const { table } = store.state;
        const [changes, expression] = [{ table: catalogue.withText(table, example) }, button.dataset.expression ?? ""];
        if (this.#editor.text.trim()) return store.open({ ...changes, expression });
        store.open({ expression });
        this.#editor.type(example);
      };
    }
  }

  #choose(table: Table): void {
    const { table: before, expression } = this.#store.state;
    // An expression of the visitor's own is kept, to see it under the other table.
    const isSample = expression === this.#catalogue.original(before).sample;
    this.#store.open({ table, expression: isSample ? this.#catalogue.original(table).sample : expression });
  }

  /** The button goes away, and must not take the focus with it. */
  #chooseByButton(table: Table): void {
    this.#choose(table);
    this.#select.focus();
  }

  #edit(text: string): void {
    const before = this.#store.state.table;
    const table = this.#catalogue.withText(before, text);
    this.#drafts.replace(before, table);
    this.#store.update({ table });
  }

  #latestEdit(): Table | undefined {
    return this.#offered.findLast((draft) => draft.name === this.#store.state.table.name && !draft.title);
  }

  #download(): void {
    const { table } = this.#store.state;
    const href = URL.createObjectURL(new Blob([this.#editor.text], { type: "application/octet-stream" }));
    make("a", { href, download: `${(table.title ?? table.name).replace(/[^\w.-]+/g, "-")}.${this.#catalogue.original(table).ending}` }).click();
  }

  show(table: Table): void {
    const { ending } = this.#catalogue.original(table);
    const [text, isEdited] = [this.#catalogue.text(table), table.edited !== undefined];
    this.#editor.open(text, ending);
    find("#editor").style.setProperty("--lines", String(text.split("\n").length));
    this.#drafts.keep(table);
    this.#offered = this.#drafts.all.filter((draft) => this.#catalogue.has(draft.name));
    this.#own.replaceChildren(...labels(this.#offered).map((label, index) => new Option(label, `own-${index}`)));
    if (this.#offered.length) this.#select.prepend(this.#own);
    else this.#own.remove();
    this.#select.value = isEdited ? `own-${this.#offered.findLastIndex((draft) => isSameTable(draft, table))}` : table.name;

    find("#reset").hidden = !isEdited || table.title !== undefined;
    find("#delete").hidden = !isEdited;
    find("#resume").hidden = isEdited || !this.#latestEdit();
    find("#not-lasting").hidden = this.#drafts.isLasting;
    findAll("#reference [data-ending]").forEach((section) => (section.hidden = section.dataset.ending !== ending));
    if (!text.trim()) find<HTMLDetailsElement>("#reference").open = true;
  }

  /** Shows what the engines found in the table that is in the editor. */
  report({ tableProblems, isChangedApl }: Pick<Parsed, "tableProblems" | "isChangedApl">): void {
    find("#changed-apl").hidden = !isChangedApl;
    const marked = JSON.stringify([tableProblems, this.#editor.text]);
    if (marked === this.#marked) return;
    this.#marked = marked;
    this.#editor.mark(tableProblems);
    find("#table-errors").replaceChildren(...listed(tableProblems, ({ mark }) => this.goTo(mark[0])));
  }

  goTo(offset: number): void {
    if (!find("#editor").checkVisibility()) this.#store.update({ view: "table" });
    this.#editor.goTo(offset);
  }
}
