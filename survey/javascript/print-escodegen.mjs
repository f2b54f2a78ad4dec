import { parse } from "acorn";
import escodegen from "escodegen";
import { expression, program, serve } from "./serve.mjs";

await serve((line) => {
  const tree = expression(parse(program(line), { ecmaVersion: "latest" }));
  return escodegen.generate(tree).replace(/\s*\n\s*/g, " ");
});
