import { parse } from "meriyah";
import { dump, program, serve } from "./serve.mjs";

await serve((line) => dump(parse(program(line))));
