// As parse-acorn, but `(a, b), c` is the run `a, b, c`, which means the same.
import { parse } from "acorn";
import { dump, program, serve } from "./serve.mjs";

/** @param {any} node */
function flatten(node) {
  if (typeof node !== "object" || node === null) return node;
  Object.values(node).forEach(flatten);
  if (node.type === "SequenceExpression" && node.expressions[0].type === node.type) {
    node.expressions.splice(0, 1, ...node.expressions[0].expressions);
  }
  return node;
}

await serve((line) => dump(flatten(parse(program(line), { ecmaVersion: "latest" }))));
