"use strict";
// Shows one step of a trace. It only moves classes about, and never writes markup.
// oxlint-disable no-unused-vars -- the script that follows this one in the page uses them.
document.documentElement.classList.add("has-script");

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/**
 * Lights the cell of a step, and scrolls the table's holder to it.
 * @param {HTMLElement} holder
 * @param {{row?: string, column?: string}} step
 */
function light(holder, { row, column }) {
  all(".lit", holder).forEach((cell) => cell.classList.remove("lit"));
  const cell = holder.querySelector("tbody")?.rows[row]?.cells[Number(column) + 1];
  if (!cell) return;
  const isMatrix = holder.firstChild.classList.contains("matrix");
  (isMatrix ? cell : cell.parentNode).classList.add("lit");
  const [inner, outer] = [cell.getBoundingClientRect(), holder.getBoundingClientRect()];
  if (isMatrix) holder.scrollLeft += inner.left - outer.left - outer.width / 2;
  holder.scrollTop += inner.top - outer.top - outer.height / 2;
}

/**
 * A trace with fewer steps stays at its last.
 * @param {HTMLElement} trace
 * @param {number} step
 * @param {HTMLElement | undefined} holder of the technique's table
 */
function showStep(trace, step, holder) {
  const steps = all(".steps > li", trace);
  const own = Math.min(step, steps.length - 1);
  steps.forEach((item, index) => item.classList.toggle("current", index === own));
  trace.querySelector(".count").textContent = steps.length ? `step ${own + 1} of ${steps.length}` : "";
  const built = own === steps.length - 1 ? Infinity : Number(steps[own].dataset.built);
  for (const node of all(".tree g", trace)) {
    node.classList.toggle("unbuilt", Number(node.dataset.index) >= built);
  }
  const peak = steps[own]?.querySelector(".peak");
  if (peak) peak.parentNode.scrollLeft = peak.offsetLeft - peak.parentNode.clientWidth / 2;
  if (holder) light(holder, steps[own]?.dataset ?? {});
}

/**
 * Sets the buttons for the step nearest to the `wanted` one that these traces have, and gives that.
 * @param {HTMLElement[]} traces
 * @param {number} wanted
 * @returns {number}
 */
function moveTo(traces, wanted) {
  const last = Math.max(1, ...traces.map((trace) => all(".steps > li", trace).length)) - 1;
  const step = Math.max(0, Math.min(wanted, last));
  document.getElementById("back").setAttribute("aria-disabled", step === 0);
  document.getElementById("next").setAttribute("aria-disabled", step === last);
  document.getElementById("position").textContent = `${step + 1} / ${last + 1}`;
  return step;
}

/**
 * Calls `move` for each press of a button or an arrow key, with the number of steps to go.
 * @param {(steps: number) => void} move
 */
function onMove(move) {
  for (const [id, steps] of [["back", -1], ["next", 1], ["restart", -Infinity]]) {
    document.getElementById(id).addEventListener("click", () => move(steps));
  }
  document.addEventListener("keydown", (event) => {
    const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    // In a field, in a table that scrolls, and with a modifier, these keys have work of their own.
    const isTaken = event.altKey || event.ctrlKey || event.metaKey || event.target.closest?.(".scroll, textarea, select");
    if (steps && !isTaken) move(steps);
  });
}
