// @ts-check
import { createInterface } from "node:readline";

/**
 * Writes one line for each line of standard input.
 * @param {(line: string) => string | Promise<string>} answer
 */
export async function serve(answer) {
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      console.log(await answer(line));
    } catch (error) {
      console.log(`error: ${error instanceof Error ? error.message : error}`);
    }
  }
}

/**
 * A program in which `line` can only be an expression, and may have `await` and `yield`.
 * @param {string} line
 */
export const program = (line) => `async function* f() { return ${line}\n}`;

/**
 * The tree of that line, in the tree of the program.
 * @param {any} tree
 */
export const expression = (tree) => tree.body[0].body.body[0].argument;

/**
 * A tree as text, without its positions. Its members are sorted, because meriyah's order varies.
 * @param {unknown} tree
 */
export const dump = (tree) =>
  JSON.stringify(tree, (key, value) => {
    if (key === "start" || key === "end") return undefined;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
