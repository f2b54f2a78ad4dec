// Shows one expression at a time.
const walkthroughs = all(".walkthrough");
const choices = all(".choices button");
let chosen = 0;
let step = 0;

// Each technique's table, copied once and moved beside whichever trace is showing.
const grids = new Map(
  all("table.grid").map((table) => {
    const holder = document.createElement("div");
    holder.className = "scroll beside";
    holder.appendChild(table.cloneNode(true)).removeAttribute("id");
    return [table.id.replace("grid-", ""), holder];
  }),
);

/**
 * @param {number} wantedExpression
 * @param {number} wantedStep
 */
function show(wantedExpression, wantedStep) {
  chosen = wantedExpression;
  const traces = all(".trace", walkthroughs[chosen]);
  step = moveTo(traces, wantedStep);
  walkthroughs.forEach((each, index) => each.classList.toggle("current", index === chosen));
  choices.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
  for (const trace of traces) {
    const holder = grids.get(trace.dataset.engine);
    showStep(trace, step, holder && trace.appendChild(holder));
  }
}

if (walkthroughs.length) {
  choices.forEach((button, index) => button.addEventListener("click", () => show(index, 0)));
  onMove((steps) => show(chosen, step + steps));
  show(0, 0);
}

// A closed <details> does not print.
addEventListener("beforeprint", () => all("details").forEach((details) => (details.open = true)));
