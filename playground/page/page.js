// Follows the fields. All markup comes from the engines, which escape every text.

/** @typedef {{name: string, summary: string, text: string, isShared: boolean, sample: string}} Builtin */

/** Work that is no use to the next keystroke waits this long for it. */
const PAUSE_MS = 120;

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);
const [expression, table, grammar, left, right] = ["expression", "table", "grammar", "left", "right"].map(element);
/** @type {Map<string, Builtin>} */
const builtins = new Map();
/** @type {Record<"parse" | "everywhere" | "diff", Asker>} */
const askers = {};
/** @type {Record<string, number>} */
const timers = {};
/** @type {Builtin} */
let chosen;
let step = 0;
let parses = 0;

/** @returns {{name: string, edited: string | undefined}} */
function choice() {
  return { name: chosen.name, edited: table.value === chosen.text ? undefined : table.value.toWellFormed() };
}

function save() {
  writeAddress(() => {
    const [t, s] = [choice().edited, step ? String(step + 1) : undefined];
    return { g: chosen.name, e: expression.value, t, s, l: left.value || undefined, r: right.value };
  });
}

/** @param {Record<string, string> | undefined} parts HTML, by the id of its element */
function fill(parts = {}) {
  for (const [id, html] of Object.entries(parts)) {
    // Marks that were made for an older text must not resize its field.
    const field = id.endsWith("-marks") && element(id.replace("-marks", ""));
    element(id).innerHTML = html;
    if (field && element(id).textContent !== field.value) element(id).textContent = field.value;
  }
}

/** @param {number} wanted */
function show(wanted) {
  const traces = all(".trace");
  const reached = moveTo(traces, wanted);
  traces.forEach((trace) => showStep(trace, reached, trace.closest(".lane").querySelector(".beside")));
  return reached;
}

async function parse() {
  const own = ++parses;
  const isLatest = () => own === parses;
  document.body.setAttribute("aria-busy", "true");
  element("expression-marks").textContent = expression.value;
  element("reset").hidden = choice().edited === undefined;
  const slow = setTimeout(() => isLatest() && (element("status").textContent = "Working…"), 300);
  let status = "";
  try {
    const parts = await askers.parse.ask({ ask: "parse", table: choice(), expression: expression.value.toWellFormed() });
    fill(parts);
    if (parts?.["table-marks"]) reveal(element("table-marks").querySelector("mark"));
  } catch (error) {
    fill({ result: "", "expression-errors": "", "trace-0": "", "trace-1": "", "trace-2": "" });
    status = error.message;
  }
  clearTimeout(slow);
  show(step);
  if (!isLatest()) return;
  element("status").textContent = status;
  document.body.removeAttribute("aria-busy");
}

/** @param {HTMLElement | null} mark is scrolled to, unless that would take the caret out of sight */
function reveal(mark) {
  if (mark && document.activeElement !== table) table.closest(".editor").scrollTop = mark.offsetTop - 40;
}

/**
 * @param {"everywhere" | "diff"} ask is also the id of the element that shows the answer
 * @param {object} question
 */
function askSoon(ask, question) {
  clearTimeout(timers[ask]);
  const fail = (/** @type {Error} */ error) => (element(ask).textContent = error.message);
  timers[ask] = setTimeout(() => askers[ask].ask({ ask, ...question }).then(fill, fail), PAUSE_MS);
}

function compare() {
  askSoon("diff", { tables: [left, right].map(({ value }) => (value ? { name: value } : choice())) });
}

function onExpression() {
  parse();
  askSoon("everywhere", { expression: expression.value.toWellFormed() });
}

function onTable() {
  // One edit can fire an event for each of its lines.
  parses++;
  document.body.setAttribute("aria-busy", "true");
  clearTimeout(timers.table);
  timers.table = setTimeout(() => {
    element("table-marks").textContent = table.value;
    parse();
    compare();
  });
}

function onAll() {
  element("table-marks").textContent = table.value;
  compare();
  onExpression();
}

function load() {
  const { g = "arith", e, t, s, l = "", r } = readAddress();
  chosen = builtins.get(g) ?? builtins.get("arith");
  [grammar.value, table.value, expression.value] = [chosen.name, t ?? chosen.text, e ?? chosen.sample];
  left.value = builtins.get(l)?.isShared ? l : "";
  right.value = r === "" || builtins.get(r)?.isShared ? r : chosen.name === "python" ? "c" : "python";
  step = Math.max(0, parseInt(s, 10) - 1 || 0);
  element("address-note").textContent = builtins.has(g) ? "" : `There is no built-in table “${g}”, so this is arith.`;
  onAll();
}

/** @type {(field: HTMLElement, event: string, act: () => void) => void} */
const on = (field, event, act) =>
  field.addEventListener(event, () => {
    element("address-note").textContent = "";
    act();
    save();
  });

async function start() {
  const module = await compileEngines();
  ["parse", "everywhere", "diff"].forEach((name) => (askers[name] = new Asker(module)));
  [left, right].forEach((select) => select.add(new Option("the table above", "")));
  for (const builtin of await askers.parse.ask({ ask: "builtins" })) {
    builtins.set(builtin.name, builtin);
    grammar.add(new Option(`${builtin.name}: ${builtin.summary}`, builtin.name));
    if (builtin.isShared) [left, right].forEach((select) => select.add(new Option(builtin.name)));
  }
  on(expression, "input", onExpression);
  on(table, "input", onTable);
  [left, right].forEach((select) => on(select, "change", compare));
  on(element("reset"), "click", () => {
    table.value = chosen.text;
    table.focus();
    onTable();
  });
  on(grammar, "change", () => {
    const next = builtins.get(grammar.value);
    // An expression of the user's own is kept, to see it under the other table.
    if (expression.value === chosen.sample) expression.value = next.sample;
    [chosen, table.value, step] = [next, next.text, 0];
    onAll();
  });
  onMove((steps) => {
    step = show(moveTo(all(".trace"), step) + steps);
    save();
  });
  addEventListener("hashchange", load);
  load();
}

start().catch((error) => (element("status").textContent = `This browser cannot run the playground: ${error.message}`));
