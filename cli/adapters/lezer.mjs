// Any Lezer grammar. Save this beside `node_modules`. The first argument is a package or a file that exports `parser`.
// The second is a program with `...` where an expression belongs. It may be left out if an expression is a program.
//
//   npm install @lezer/python
//   prec check -g python --run "node lezer.mjs @lezer/python 'x = ...'"
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const [name, program = "..."] = process.argv.slice(2);
const { parser } = await import(existsSync(name) ? pathToFileURL(name).href : name);

// A token need not be a node, so the text between a node's children counts too.
function dump(node, source) {
  const [parts, operands] = [[], []];
  let done = node.from;
  const addText = (end) => parts.push(source.slice(done, end).trim());
  for (let child = node.firstChild; child; child = child.nextSibling) {
    addText(child.from);
    done = child.to;
    if (child.type.isSkipped) continue;
    parts.push(dump(child, source));
    if (!["(", ")"].includes(child.name)) operands.push(parts.at(-1));
  }
  addText(node.to);
  // Change this if your node for parentheses has another name.
  if (node.name.startsWith("Paren") && operands.length === 1) return operands[0];
  return `(${node.name} ${parts.filter(Boolean).join(" ")})`;
}

for await (const line of createInterface({ input: process.stdin })) {
  const source = program.replace("...", () => `${line}\n`);
  const tree = parser.parse(source);
  let isValid = true;
  tree.iterate({ enter: (node) => void (isValid &&= !node.type.isError) });
  console.log(isValid ? dump(tree.topNode, source).replaceAll("\n", " ") : "error");
}
