import { transform } from "esbuild";
import { program, serve } from "./serve.mjs";

await serve(async (line) => {
  const { code } = await transform(program(line), { minifyWhitespace: true }).catch((error) => {
    throw new Error(error.errors[0].text);
  });
  return code.slice(code.indexOf("return") + "return".length, code.lastIndexOf("}")).trim();
});
