import { parse } from "acorn";
import { generate } from "astring";
import { expression, program, serve } from "./serve.mjs";

await serve((line) => generate(expression(parse(program(line), { ecmaVersion: "latest" }))));
