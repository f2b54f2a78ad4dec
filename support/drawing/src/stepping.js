// Shows one step of a trace. It only moves classes about, and never writes markup.
// oxlint-disable no-unused-vars -- the script that follows this one in the page uses them.
document.documentElement.classList.add("has-script");

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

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
  trace.classList.toggle("ended", own === steps.length - 1);
  const builtBefore = (/** @type {number} */ index) => Number(steps[index]?.dataset.built ?? Infinity);
  showBuilt(trace, own === steps.length - 1 ? Infinity : builtBefore(own), builtBefore(own + 1));
  if (steps[own]) showPeak(steps[own]);
  const { row, column } = steps[own]?.dataset ?? {};
  if (holder) light(holder, row ? [Number(row), Number(column)] : null);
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
  onArrows(move);
}
