// What the editor knows of each kind of table: its colours, its keys, and the rank of each level.
import { type CompletionContext, type CompletionResult, autocompletion, closeBrackets } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { findAll } from "./dom.ts";

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "is-comment" },
  { tag: tags.string, class: "is-string" },
  { tag: [tags.atom, tags.keyword], class: "is-heading" },
  { tag: tags.number, class: "is-number" },
]);

const definition = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^⍝.*/)) return "comment";
    if (stream.match(/^(→|->)\w[\w.]*/)) return "string";
    if (stream.sol() && stream.match(/^\w+(?=\s|$)/)) return "keyword";
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "⍝" } },
});

/** A remark for each of some lines, by the line's index. */
type Ranks = [line: number, remark: string][];

function levelRanks(lines: string[]): Ranks {
  const levels = lines.flatMap((line, index) => (/^\s*\[\[\s*level\s*\]\]/.test(line) ? index : []));
  const end = (rank: number) => (levels.length < 2 ? "" : rank === 1 ? ", loosest" : rank === levels.length ? ", tightest" : "");
  return levels.map((line, index) => [line, `${index + 1}${end(index + 1)}`]);
}

/** Each section with bonds is one strength. The first section has the categories, whose tokens may look like a bond. */
function bondRanks(lines: string[]): Ranks {
  const firstBonds: number[] = [];
  let [hasCode, isPastCategories, isRanked] = [false, false, false];
  for (const [index, line] of lines.entries()) {
    const code = line.split("⍝")[0].trim();
    if (!line.trim()) [isPastCategories, isRanked] = [hasCode, false];
    hasCode ||= code !== "" && !/^\w+=/.test(code);
    if (isPastCategories && !isRanked && /^[^\s="']+:\S+(→|->)/.test(code)) {
      firstBonds.push(index);
      isRanked = true;
    }
  }
  return firstBonds.map((line, index) => [line, `strength ${firstBonds.length - index}`]);
}

function ranked(ranks: (lines: string[]) => Ranks): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) => {
    const remark = ([line, rank]: Ranks[0]) => Decoration.line({ attributes: { "data-rank": rank } }).range(doc.line(line + 1).from);
    return Decoration.set(ranks(doc.toJSON()).map(remark));
  });
}

/** Offers the keys that the reference under the editor lists, each with its example. */
function keysOf(ending: string): Extension {
  const options = findAll(`#reference [data-ending=${ending}] dt`).map(({ textContent: example, nextElementSibling: meaning }) => ({
    label: example.split(" =")[0],
    apply: example,
    info: meaning?.textContent,
  }));
  const complete = (context: CompletionContext): CompletionResult | null => {
    const line = context.state.doc.lineAt(context.pos);
    const word = context.matchBefore(/[\w[]*/);
    return word && word.text === line.text.trim() && (word.text || context.explicit) ? { from: word.from, options } : null;
  };
  return autocompletion({ override: [complete], icons: false });
}

export function notation(ending: string): Extension {
  const highlighted = syntaxHighlighting(colours);
  if (ending === "bg") return [highlighted, definition, ranked(bondRanks)];
  const common = [highlighted, StreamLanguage.define(toml), closeBrackets()];
  // The rows of a native table must stay under their headings, so only a grammar's lines wrap.
  return ending === "toml" ? [common, keysOf(ending), ranked(levelRanks), EditorView.lineWrapping] : common;
}
