// The state as the fragment of an address. `docs/playground.md` has the keys.
import { type Catalogue, type State, VIEWS, type View } from "./state.ts";

/** A table that takes more characters than this in a link is compressed. */
const MOST_PLAIN = 600;
/** The engines refuse a table of over 1 MiB, and a few bytes can unpack to far more. */
const MOST_UNPACKED = 2 ** 21;

export interface Opened {
  state: State;
  /** What was wrong with the link, and what stands in its place. */
  faults: string[];
}

/** `URLSearchParams` would read the `+` of `e=1+2` as a space. A stray `%`, as in `e=7%2`, stays as it is. */
function decoded(text: string): string {
  const bytes = (run: string) => Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
  return withPlainLineEnds(text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => new TextDecoder().decode(bytes(run))));
}

const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");
const encoded = (text: string): string => encodeURIComponent(text.toWellFormed());

/** The zlib format has a checksum, so damage shows. */
async function packed(text: string): Promise<string> {
  const bytes = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpacked(code: string): Promise<string> {
  const stray = code.search(/[^\w-]/);
  if (stray >= 0) throw new RangeError(`has “${code[stray]}” as its character ${stray + 1}, which does not belong there`);
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > MOST_UNPACKED) throw new RangeError("unpacks to more than 2 MiB");
  }
  return withPlainLineEnds(text);
}

/** A link that names a left table and no step was made to show a comparison. */
const usualView = ({ left, step }: Pick<State, "left" | "step">): View => (left && !step ? "compare" : "steps");

export async function readLink(fragment: string, catalogue: Catalogue): Promise<Opened> {
  const pairs = fragment.split("&").map((pair) => pair.split(/=(.*)/s));
  const keys = new Map(pairs.map(([key, value = ""]) => [key, decoded(value)]));
  const faults: string[] = [];
  const checked = (key: string, what: string, isValid: (value: string) => boolean, value = keys.get(key)) => {
    if (value === undefined || isValid(value)) return value;
    faults.push(`The link's ${key}= has “${value.slice(0, 80)}”, which is not ${what}, so that was left out.`);
    return undefined;
  };

  const original = catalogue.original({ name: checked("g", "a built-in table", (it) => catalogue.has(it)) ?? "" });
  let text = keys.get("t");
  const code = keys.get("z");
  try {
    if (code !== undefined) text = await unpacked(code);
  } catch (error) {
    const cause = error instanceof RangeError ? error.message : `is cut short or damaged within its ${code?.length} characters`;
    faults.push(`The link's table, after z=, ${cause}. This is ${original.name} without the edits.`);
  }
  const [left = "", right] = ["l", "r"].map((key) => checked(key, "a built-in table", (it) => !it || catalogue.has(it)));
  const step = Math.max(0, Number(checked("s", "a step's number", (it) => /^\d{1,9}$/.test(it)) ?? 1) - 1);
  const isTechnique = (name: string) => catalogue.techniques.some((technique) => technique.name === name);
  const techniques = [...new Set(keys.get("k")?.split(","))].filter((name) => checked("k", "a technique", isTechnique, name));
  const view = checked("v", "a view", (it) => VIEWS.some((known) => known === it)) as View | undefined;
  const state: State = {
    table: catalogue.withText({ name: original.name, title: keys.get("n") || undefined }, text ?? original.text),
    expression: keys.get("e") ?? original.sample,
    step,
    view: view ?? usualView({ left, step }),
    techniques: techniques.length ? techniques : catalogue.engines,
    lane: checked("o", "a technique", isTechnique),
    left,
    right,
  };
  return { state, faults };
}

export async function writeLink(state: State, catalogue: Catalogue): Promise<string> {
  const { table, step, view, techniques } = state;
  const isLong = table.edited !== undefined && encoded(table.edited).length > MOST_PLAIN;
  // The table is last, so that a link that is cut short keeps the rest.
  const keys = {
    g: table.name,
    e: state.expression,
    s: step ? String(step + 1) : undefined,
    v: view === usualView(state) ? undefined : view,
    k: techniques.join() === catalogue.engines.join() ? undefined : techniques.join(),
    o: state.lane,
    l: state.left || undefined,
    r: state.right,
    n: table.title,
    t: isLong ? undefined : table.edited,
    z: isLong ? await packed(catalogue.text(table)) : undefined,
  };
  return Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${encoded(value)}`)).join("&");
}
