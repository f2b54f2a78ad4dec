// A view whose answer takes a while. It is worked out only while it shows, and after a pause in the typing.
import type { Question } from "./answers.ts";
import { Asker } from "./asker.ts";
import { fill, find, findAll, make } from "./dom.ts";

const PAUSE_MS = 150;

export class SlowView<Ask extends "everywhere" | "compare"> {
  #asker = new Asker();
  #ask: Ask;
  #element: HTMLElement;
  #asked = "";
  #timer = 0;

  constructor(ask: Ask, selector: string) {
    [this.#ask, this.#element] = [ask, find(selector)];
  }

  show(question: Question<Ask>): void {
    const asked = JSON.stringify(question);
    if (asked === this.#asked) return;
    [this.#asked, this.#element.ariaBusy] = [asked, "true"];
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(async () => {
      const failure = (error: Error) => make("p", { className: "alarm" }, error.message).outerHTML;
      const html = await this.#asker.ask(this.#ask, question).catch(failure);
      if (asked !== this.#asked || html === undefined) return;
      const pressed = this.#element.querySelector<HTMLElement>(":focus")?.dataset.open;
      fill(this.#element, html);
      if (pressed) findAll("[data-open]", this.#element).find((button) => button.dataset.open === pressed)?.focus();
      this.#element.ariaBusy = null;
    }, PAUSE_MS);
  }
}
