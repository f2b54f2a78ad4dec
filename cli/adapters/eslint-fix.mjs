// The fix of a rule of ESLint 3 or later. Save this beside `node_modules`. The arguments are the rule and its options,
// which are words or JSON.
//
//   npm install eslint
//   prec check -g javascript --printer 'node eslint-fix.mjs operator-assignment never'
import { createInterface } from "node:readline";
import eslint from "eslint";

const [rule, ...words] = process.argv.slice(2);
const options = words.map((word) => (/^[[{]/.test(word) ? JSON.parse(word) : word));
const linter = eslint.Linter ? new eslint.Linter() : eslint.linter;
const major = parseInt(linter.version ?? "3");
const config = {
  [major < 9 ? "parserOptions" : "languageOptions"]: { ecmaVersion: major < 8 ? 2017 : "latest" },
  rules: { [rule]: ["error", ...options] },
};
const [BEFORE, AFTER, MOST_FIXES] = ["async function f() { return ", "\n}", 100];

function fixed(line) {
  let text = BEFORE + line + AFTER;
  for (let count = 0; count < MOST_FIXES; count++) {
    const messages = linter.verify(text, config);
    if (messages[0]?.fatal) return count ? text.slice(BEFORE.length, -AFTER.length) : `error: ${messages[0].message}`;
    const fix = messages.find((message) => message.fix)?.fix;
    if (!fix) break;
    text = text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
  }
  return text.slice(BEFORE.length, -AFTER.length);
}

for await (const line of createInterface({ input: process.stdin })) console.log(fixed(line));
