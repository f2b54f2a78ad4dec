// The expression's field, with its faults marked and its result beneath.
import type { Mark, Parsed, Problem } from "./answers.ts";
import { fill, find, make } from "./dom.ts";
import { listed } from "./problems.ts";
import type { Store } from "./state.ts";

/** `text` with its faults in `<mark>`, and with what they refer to in `<mark class="related">`. */
function underlined(text: string, problems: Problem[]): (Node | string)[] {
  const marks = problems.flatMap(({ mark, related }): [Mark, string][] => [[mark, ""], ...related.map((it): [Mark, string] => [it, "related"])]);
  const parts: (Node | string)[] = [];
  let [done, last] = [0, ""];
  for (const [[from, to], className] of marks.toSorted(([a], [b]) => a[0] - b[0] || a[1] - b[1])) {
    if (from < done || `${from} ${to}` === last) continue;
    parts.push(text.slice(done, from), make("mark", { className }, ...(from < to ? [text.slice(from, to)] : [])));
    [done, last] = [to, `${from} ${to}`];
  }
  return [...parts, text.slice(done)];
}

export class ExpressionField {
  #field = find<HTMLTextAreaElement>("#expression");
  /** A copy of the text lies under the field. It gives the field its height, and holds the marks. */
  #copy = find("#expression-marks");
  #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.#field.oninput = () => store.update({ expression: this.#field.value });
  }

  show(expression: string): void {
    if (this.#field.value !== expression) this.#field.value = expression;
    this.#copy.textContent = expression;
  }

  report({ problems, facts }: Pick<Parsed, "problems" | "facts">): void {
    this.#copy.replaceChildren(...underlined(this.#field.value, problems));
    fill(find("#facts"), facts);
    const select = ({ mark }: Problem) => {
      this.#field.focus();
      this.#field.setSelectionRange(...mark);
    };
    find("#expression-errors").replaceChildren(...listed(problems, select));
  }

  /** Offers the signs of a table that a keyboard lacks, such as APL's. Its comments and the arrows of its bonds are none. */
  offerSigns(table: string): void {
    const code = table.replace(/⍝.*|^\s*#.*|→(?=\w)/gm, "");
    const signs = [...new Set(code.match(/[^\0-\x7f\s\p{Script=Latin}]/gu))].slice(0, 120);
    const insert = (sign: string) => {
      this.#field.setRangeText(sign, this.#field.selectionStart, this.#field.selectionEnd, "end");
      this.#store.update({ expression: this.#field.value });
    };
    find("#signs").replaceChildren(...signs.map((sign) => make("button", { type: "button", onclick: () => insert(sign) }, sign)));
    const opener = find("[popovertarget=signs]");
    [opener.hidden, opener.textContent] = [signs.length === 0, signs.slice(0, 3).join("")];
  }
}
