// A parser of JavaScript whose `parse` gives an ESTree. The argument is its package. Save this beside `node_modules`.
//
//   npm install acorn
//   prec check -g javascript --run 'node estree.mjs acorn'
import { createInterface } from "node:readline";

const parser = await import(process.argv[2]);
const { parse } = parser.parse ? parser : parser.default;

// Without positions, and with sorted members, since their order may vary.
const plain = (key, value) => {
  if (["start", "end", "range", "loc"].includes(key)) return undefined;
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
};

for await (const line of createInterface({ input: process.stdin })) {
  try {
    // Here the line can only be an expression, and may have `await` and `yield`.
    const program = `async function* f() { return ${line}\n}`;
    console.log(JSON.stringify(parse(program, { ecmaVersion: "latest" }), plain));
  } catch (error) {
    console.log(`error: ${error.message.split("\n")[0]}`);
  }
}
