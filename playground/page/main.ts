// Holds the state, and has each part of the page show it.
import type { Parsed, Table } from "./answers.ts";
import { Asker } from "./asker.ts";
import { fill, find, make } from "./dom.ts";
import { ExpressionField } from "./expression.ts";
import { furnish } from "./furniture.ts";
import { Journal } from "./journal.ts";
import { type Opened, writeLink } from "./link.ts";
import { Catalogue, type State, type Store, isSameTable } from "./state.ts";
import { Stepper } from "./stepper.ts";
import { TablePane } from "./table-pane.ts";
import { Views } from "./views.ts";

/** A large table is slow to lay out, so that waits for a pause in the editing. */
const EDITING_PAUSE_MS = 150;
const TOLD_MS = 5000;
const NOTHING: Parsed = { tableProblems: [], isChangedApl: false, problems: [], facts: "", tree: "", lanes: [] };

class Playground implements Store {
  state: State;
  #asker: Asker;
  #catalogue: Catalogue;
  #journal: Journal;
  #parts;
  #parses = 0;
  #timer = 0;
  #isEditing = false;

  constructor(asker: Asker, catalogue: Catalogue, journal: Journal, state: State) {
    [this.#asker, this.#catalogue, this.#journal, this.state] = [asker, catalogue, journal, state];
    this.#parts = {
      table: new TablePane(this, catalogue),
      expression: new ExpressionField(this),
      stepper: new Stepper(this, catalogue),
      views: new Views(this, catalogue),
    };
    addEventListener("popstate", async () => this.arrive(await journal.read()));
    addEventListener("click", ({ target }) => target instanceof Element && this.#follow(target.closest("[data-open]")));
    find("#share").onclick = () => this.#share();
  }

  update(changes: Partial<State>): void {
    const isRetyped = changes.expression !== undefined && changes.expression !== this.state.expression;
    this.#change(isRetyped ? { step: 0, ...changes } : changes, false);
  }

  open(changes: Partial<State>): void {
    this.#change({ step: 0, ...changes }, true);
  }

  #change(changes: Partial<State>, isOpened: boolean): void {
    const before = this.state;
    this.state = { ...before, ...changes };
    this.#journal.write(this.state, isOpened);
    document.body.classList.add("touched");
    if (isOpened) find("#lesson").textContent = "";
    find("#address-note").replaceChildren();
    this.#show(isOpened ? undefined : before);
  }

  arrive({ state, faults }: Opened): void {
    this.state = state;
    document.body.classList.toggle("touched", location.hash !== "");
    find("#lesson").textContent = "";
    find("#address-note").replaceChildren(...faults.slice(0, 6).map((fault) => make("p", {}, fault)));
    this.#show(undefined);
  }

  /** A button with `data-open` holds a part of a state, as JSON. */
  #follow(button: HTMLElement | null): void {
    if (!button) return;
    const changes: Partial<State> = JSON.parse(button.dataset.open ?? "", (_, value) => value ?? undefined);
    button.closest<HTMLElement>("[popover]")?.hidePopover();
    this.open(changes);
    find("#lesson").textContent = button.querySelector("small")?.textContent ?? "";
    if (changes.view === "steps") find("#next").focus();
  }

  async #share(): Promise<void> {
    const link = `${location.href.split("#")[0]}#${await writeLink(this.state, this.#catalogue)}`;
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    const told = new Text(isCopied ? "The link is copied. It holds the table, the expression and the step." : "This browser would not copy the link. The address bar has it.");
    find("#lesson").replaceChildren(told);
    setTimeout(() => told.remove(), TOLD_MS);
  }

  /** Shows what has changed since `before`, or else everything. */
  #show(before: State | undefined): void {
    const { table, expression, techniques } = this.state;
    const isNewTable = !before || !isSameTable(before.table, table);
    if (isNewTable) {
      this.#parts.table.show(table);
      this.#parts.expression.offerSigns(this.#catalogue.text(table));
    }
    if (expression !== before?.expression) this.#parts.expression.show(expression);
    this.#parts.views.show(this.state);
    if (!isNewTable && expression === before.expression && techniques.join() === before.techniques.join()) return this.#parts.stepper.show();

    this.#isEditing = before !== undefined && isNewTable;
    const own = ++this.#parses;
    document.body.ariaBusy = "true";
    clearTimeout(this.#timer);
    if (this.#isEditing) this.#timer = window.setTimeout(() => this.#parse(own, table), EDITING_PAUSE_MS);
    else this.#parse(own, table);
  }

  async #parse(own: number, table: Table): Promise<void> {
    const { expression, techniques } = this.state;
    const { stepper } = this.#parts;
    let failure = "";
    const parsed = await this.#asker.ask("parse", { table, expression, techniques }).catch((error: Error) => {
      failure = error.message;
      return NOTHING;
    });
    // A table that is being typed often has an error. The last good steps then stay, dimmed.
    if (parsed && (parsed.lanes || !this.#isEditing)) stepper.take(parsed.lanes ?? []);
    if (!parsed || own !== this.#parses) return;
    this.#parts.table.report(parsed);
    this.#parts.expression.report(parsed);
    fill(find("#large-tree"), parsed.tree);
    this.#tell(parsed, failure);
    document.body.classList.toggle("table-broken", !parsed.lanes);
    stepper.show();
    document.body.ariaBusy = null;
  }

  /** Says why there is no result, if there is none. */
  #tell({ lanes, tableProblems: [problem] }: Parsed, failure: string): void {
    const { table, expression } = this.state;
    const link = (text: string, onclick: () => void) => make("button", { type: "button", className: "link", onclick }, text);
    const { sample } = this.#catalogue.original(table);
    let words: (Node | string)[] = failure ? [failure] : [];
    if (!lanes && problem) words = ["Nothing is parsed, because the table has an error at ", link(problem.place, () => this.#parts.table.goTo(problem.mark[0])), "."];
    else if (!expression.trim()) words = ["Type an expression, such as ", link(sample, () => this.open({ expression: sample })), "."];
    find("#status").replaceChildren(...words);
  }
}

async function start(): Promise<void> {
  furnish();
  const asker = new Asker();
  const catalogue = new Catalogue((await asker.ask("catalogue", {})) ?? { tables: [], techniques: [] });
  const journal = new Journal(catalogue);
  const opened = await journal.read();
  new Playground(asker, catalogue, journal, opened.state).arrive(opened);
  find(".app").inert = false;
}

start().catch((error: Error) => {
  find("#status").textContent = `This browser cannot run the playground: ${error.message}`;
  document.body.ariaBusy = null;
});
