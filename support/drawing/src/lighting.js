"use strict";
// Shows a step in the drawings, for the report and the playground. It moves classes about, and never writes markup.
// oxlint-disable no-unused-vars -- the scripts that follow this one in the page use them.

/**
 * Scrolls `holder`, and nothing around it, unless `part` is in view already.
 * @param {Element} holder
 * @param {Element} part
 * @param {{top: number, left: number}} [covered] how much of the holder is under headings that stay in place
 */
function reveal(holder, part, covered = { top: 0, left: 0 }) {
  const [inner, outer] = [part.getBoundingClientRect(), holder.getBoundingClientRect()];
  /** @type {(start: number, end: number, from: number, to: number) => number} */
  const toCentre = (start, end, from, to) => (start >= from && end <= to ? 0 : Math.min(start - from, (start + end - from - to) / 2));
  holder.scrollLeft += toCentre(inner.left, inner.right, outer.left + covered.left, outer.left + holder.clientWidth);
  holder.scrollTop += toCentre(inner.top, inner.bottom, outer.top + covered.top, outer.top + holder.clientHeight);
}

/**
 * Lights a cell of a matrix with its two headings, or a whole row of a list.
 * @param {Element} holder of the table, which is scrolled to the cell
 * @param {[number, number] | null} place the row and the column
 */
function light(holder, place) {
  holder.querySelectorAll(".lit, .crossed").forEach((cell) => cell.classList.remove("lit", "crossed"));
  const table = holder.querySelector("table");
  const row = place && table?.tBodies[0].rows[place[0]];
  const cell = place && row?.cells[place[1] + 1];
  if (!table || !row || !cell) return;
  const isMatrix = table.classList.contains("matrix");
  (isMatrix ? cell : row).classList.add("lit");
  if (isMatrix) [row.cells[0], table.rows[0].cells[cell.cellIndex]].forEach((heading) => heading.classList.add("crossed"));
  const corner = table.rows[0].cells[0].getBoundingClientRect();
  reveal(holder, isMatrix ? cell : row.cells[0], { top: corner.height, left: isMatrix ? corner.width : 0 });
}

/**
 * Outlines the nodes that are yet to be built, and marks those that this step builds.
 * @param {Element} holder of the tree
 * @param {number} before how many nodes there are before the step
 * @param {number} after how many there are after it
 */
function showBuilt(holder, before, after) {
  for (const node of holder.querySelectorAll(".tree g")) {
    const index = Number(node.getAttribute("data-index"));
    node.classList.toggle("unbuilt", index >= before);
    node.classList.toggle("building", index >= before && index < after);
  }
}

/** @param {Element} state of a step, which may have a row of pieces */
function showPeak(state) {
  const peak = state.querySelector(".peak");
  const holder = peak?.closest(".scroll");
  if (peak instanceof HTMLElement && holder) holder.scrollLeft = peak.offsetLeft - holder.clientWidth / 2;
}

/**
 * Calls `move` with -1 for the left arrow key and 1 for the right. With Shift, they scroll what has the focus.
 * @param {(steps: number) => void} move
 */
function onArrows(move) {
  document.addEventListener("keydown", (event) => {
    const [steps, target] = [{ ArrowLeft: -1, ArrowRight: 1 }[event.key], event.target];
    if (!steps || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || !(target instanceof Element)) return;
    // In these the keys have work of their own.
    if (target.closest("textarea, select, input:not([type=checkbox]), [contenteditable], dialog")) return;
    const scrolled = target.closest(".scroll");
    const isStepped = !scrolled || scrolled.closest(".trace");
    if (event.shiftKey) scrolled?.scrollBy(steps * 80, 0);
    else if (isStepped) move(steps);
    // A table must not scroll away from the cell that was just lit.
    if (scrolled && (isStepped || event.shiftKey)) event.preventDefault();
  });
}
