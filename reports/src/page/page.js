"use strict";
// Shows one step of one expression at a time. It only moves classes about, and never writes markup.
document.documentElement.classList.add("has-script");

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const walkthroughs = all(".walkthrough");
const choices = all(".choices button");
const [back, next, restart, position] = ["back", "next", "restart", "position"].map((id) =>
  document.getElementById(id),
);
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

function light(holder, { row, column }) {
  all(".lit", holder).forEach((cell) => cell.classList.remove("lit"));
  const cell = holder.querySelector("tbody").rows[row]?.cells[Number(column) + 1];
  if (!cell) return;
  const isMatrix = holder.firstChild.classList.contains("matrix");
  (isMatrix ? cell : cell.parentNode).classList.add("lit");
  const [inner, outer] = [cell.getBoundingClientRect(), holder.getBoundingClientRect()];
  if (isMatrix) holder.scrollLeft += inner.left - outer.left - outer.width / 2;
  holder.scrollTop += inner.top - outer.top - outer.height / 2;
}

function showTrace(trace) {
  const steps = all(".steps > li", trace);
  const own = Math.min(step, steps.length - 1);
  steps.forEach((item, index) => item.classList.toggle("current", index === own));
  trace.querySelector(".count").textContent = steps.length ? `step ${own + 1} of ${steps.length}` : "";
  const built = own === steps.length - 1 ? Infinity : Number(steps[own].dataset.built);
  for (const node of all(".tree g", trace)) {
    node.classList.toggle("unbuilt", Number(node.dataset.index) >= built);
  }
  const holder = grids.get(trace.dataset.engine);
  if (holder) light(trace.appendChild(holder), steps[own]?.dataset ?? {});
}

function show(wantedExpression, wantedStep) {
  chosen = wantedExpression;
  const traces = all(".trace", walkthroughs[chosen]);
  const last = Math.max(1, ...traces.map((trace) => all(".steps > li", trace).length)) - 1;
  step = Math.max(0, Math.min(wantedStep, last));
  walkthroughs.forEach((each, index) => each.classList.toggle("current", index === chosen));
  choices.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
  traces.forEach(showTrace);
  back.setAttribute("aria-disabled", step === 0);
  next.setAttribute("aria-disabled", step === last);
  position.textContent = `${step + 1} / ${last + 1}`;
}

if (walkthroughs.length) {
  choices.forEach((button, index) => button.addEventListener("click", () => show(index, 0)));
  back.addEventListener("click", () => show(chosen, step - 1));
  next.addEventListener("click", () => show(chosen, step + 1));
  restart.addEventListener("click", () => show(chosen, 0));
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    // In a table that scrolls, and with a modifier, these keys have work of their own.
    if (!move || event.altKey || event.ctrlKey || event.metaKey || event.target.closest?.(".scroll")) return;
    show(chosen, step + move);
  });
  show(0, 0);
}

// A closed <details> does not print.
addEventListener("beforeprint", () => all("details").forEach((details) => (details.open = true)));
