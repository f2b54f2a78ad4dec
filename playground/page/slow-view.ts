// A view whose answers take a while. They are worked out only while it shows, and after a pause in the typing.
import type { Question } from "./answers.ts";
import { Asker } from "./asker.ts";
import { fill, findAll, make } from "./dom.ts";

const PAUSE_MS = 150;
/** So many answers are remembered, so that going back to a table is quick. */
const MOST_KEPT = 30;

export class SlowView<Ask extends "everywhere" | "compare" | "express"> {
  #asker: Asker;
  #ask: Ask;
  #asked = "";
  #answers = new Map<string, string>();
  #timer = 0;

  constructor(ask: Ask, patienceSeconds?: number) {
    [this.#ask, this.#asker] = [ask, new Asker(patienceSeconds)];
  }

  /** Fills each element with the answer to its question, one after another. */
  show(...parts: [HTMLElement, Question<Ask>][]): void {
    const asked = JSON.stringify(parts.map(([, question]) => question));
    if (asked === this.#asked) return;
    this.#asked = asked;
    parts.forEach(([element]) => (element.ariaBusy = "true"));
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(async () => {
      for (const [element, question] of parts) {
        const html = await this.#answer(question);
        if (asked !== this.#asked || html === undefined) return;
        const pressed = element.querySelector<HTMLElement>(":focus")?.dataset.open;
        fill(element, html);
        if (pressed) findAll("[data-open]", element).find((button) => button.dataset.open === pressed)?.focus();
        element.ariaBusy = null;
      }
    }, PAUSE_MS);
  }

  async #answer(question: Question<Ask>): Promise<string | undefined> {
    const key = JSON.stringify(question);
    try {
      const html = this.#answers.get(key) ?? (await this.#asker.ask(this.#ask, question));
      if (html !== undefined) this.#answers = new Map([...this.#answers.set(key, html)].slice(-MOST_KEPT));
      return html;
    } catch (error) {
      return make("p", { className: "alarm" }, (error as Error).message).outerHTML;
    }
  }
}
