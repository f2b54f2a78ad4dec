import { serve } from "./serve.mjs";

// JSON tells "1" from 1, and String tells NaN from null.
const show = (value) => (typeof value === "string" ? JSON.stringify(value) : String(value));

await serve((line) => show(new Function(`return ${line}\n`)()));
