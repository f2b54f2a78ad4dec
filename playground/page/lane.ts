// One technique's column: its tree, its state, its decision, and the table that decided.
import type { Steps, Technique } from "./answers.ts";
import { fill, find } from "./dom.ts";

export class Lane {
  readonly element = find(".lane", find<HTMLTemplateElement>("#lane").content).cloneNode(true) as HTMLElement;
  #answer?: Steps;
  #grid = "";

  constructor({ name, authors, colour, summary }: Technique) {
    this.element.classList.add(colour);
    this.element.dataset.technique = name;
    this.element.ariaLabel = this.#part(".name").textContent = name;
    this.#part(".authors").textContent = authors;
    this.#part(".beside").ariaLabel = `The table of ${name}`;
    fill(this.#part(".summary"), summary);
  }

  #part(selector: string): HTMLElement {
    return find(selector, this.element);
  }

  get length(): number {
    return this.#answer?.steps.length ?? 0;
  }

  take(answer: Steps): void {
    this.#answer = answer;
    if (answer.table) {
      this.#grid = answer.table.grid;
      fill(this.#part(".key"), answer.table.legend);
    }
  }

  /** A lane with fewer steps stays at its last. */
  show(wanted: number): void {
    if (!this.#answer) return;
    const { steps, tree, isBrief, isRecovered } = this.#answer;
    const own = Math.min(wanted, steps.length - 1);
    const [step, next] = [steps.at(own), steps.at(own + 1)];
    this.element.classList.toggle("brief", isBrief);
    this.element.classList.toggle("recovered", isRecovered);
    this.#part(".count").textContent = !step ? "" : own < wanted ? `done in ${steps.length}` : `${own + 1} of ${steps.length}`;
    fill(this.#part(".growth"), tree);
    fill(this.#part(".state"), step?.state ?? "");
    fill(this.#part(".decision"), step?.decision ?? "");
    fill(this.#part(".cells"), step?.excerpt ?? this.#grid);
    // No technique builds a recovered tree, so all of it stays in outline.
    const [before, after] = isRecovered ? [0, 0] : step && next ? [step.built, next.built] : [Infinity, Infinity];
    showBuilt(this.#part(".growth"), before, after);
  }

  /** It measures, so it comes after all lanes have changed: the page is then laid out once. */
  bringIntoView(wanted: number): void {
    light(this.#part(".beside"), this.#answer?.steps[Math.min(wanted, this.length - 1)]?.cell ?? null);
    showPeak(this.#part(".state"));
    const growth = this.#part(".growth");
    const node = growth.querySelector(".building rect") ?? (wanted === 0 || wanted >= this.length - 1 ? growth.querySelector("g:last-child rect") : null);
    if (node) reveal(growth, node);
  }
}
