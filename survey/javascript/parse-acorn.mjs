import { parse } from "acorn";
import { dump, program, serve } from "./serve.mjs";

await serve((line) => dump(parse(program(line), { ecmaVersion: "latest" })));
