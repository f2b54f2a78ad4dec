import { generate } from "@babel/generator";
import { parse } from "@babel/parser";
import { expression, program, serve } from "./serve.mjs";

await serve((line) => generate(expression(parse(program(line)).program), { compact: true }).code);
