// Prints each operation in the source of npm and its packages, on one line.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parse } from "acorn";

const LONGEST = 300;

/**
 * @param {any} node
 * @param {string} source
 * @returns {string[]}
 */
function operations(node, source) {
  if (typeof node !== "object" || node === null) return [];
  const isWanted = node.type?.endsWith?.("Expression") && node.end - node.start <= LONGEST;
  const own = isWanted ? [source.slice(node.start, node.end).replace(/\s*[\n\r\u2028\u2029]\s*/g, " ")] : [];
  return own.concat(Object.values(node).flatMap((part) => operations(part, source)));
}

// npm tells a script that it runs where its own entry point is.
const entry = execFileSync("npm", ["exec", "--offline", "--call", "printenv npm_execpath"], { encoding: "utf8" });
const root = join(entry.trim(), "..", "..");
for (const name of readdirSync(root, { recursive: true }).filter((it) => it.endsWith(".js")).sort()) {
  try {
    const source = readFileSync(join(root, name), "utf8");
    console.log(operations(parse(source, { ecmaVersion: "latest" }), source).join("\n"));
  } catch (error) {
    console.error(`${name} is left out: ${error}`);
  }
}
