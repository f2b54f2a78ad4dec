import esprima from "esprima";
import { dump, serve } from "./serve.mjs";

// It has no async generators.
await serve((line) => dump(esprima.parseScript(`async function f() { return ${line}\n}`)));
