// Errors and warnings as a list, in which each place is a button that leads there.
import type { Problem } from "./answers.ts";
import { make } from "./dom.ts";

export function listed(problems: Problem[], goTo: (problem: Problem) => void): HTMLElement[] {
  return problems.map((problem) => {
    const place = make("button", { type: "button", className: "link", onclick: () => goTo(problem) }, problem.place);
    return make("p", { className: problem.isWarning ? "warning" : "alarm" }, place, ": ", make("span", { innerHTML: problem.html }));
  });
}
