import jsep from "jsep";
import { dump, serve } from "./serve.mjs";

await serve((line) => {
  const tree = dump(jsep(line));
  // It takes `a b` and `a, b` for several expressions.
  return /"(Compound|SequenceExpression)"/.test(tree) ? "error: several expressions" : tree;
});
