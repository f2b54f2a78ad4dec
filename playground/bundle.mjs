// Joins the page, its scripts and styles, and the engines into one file. `build` runs it.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [wasm, out] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));
/** @type {Set<string>} */
const packages = new Set();

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(here, path), "utf8");
/** @type {(text: string) => string} */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/**
 * A script or a style with all that it imports.
 * @param {string} path
 */
function bundled(path) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here,
    entryPoints: [path],
    bundle: true,
    minify: true,
    charset: "utf8",
    loader: { ".woff2": "dataurl" },
    metafile: true,
    write: false,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
    if (name) packages.add(name);
  }
  return outputFiles[0].text;
}

/** The notice of each package that is in the page. Those with the same text share it. */
function licences() {
  /** @type {Map<string, string[]>} */
  const names = new Map();
  for (const folder of [...packages].sort()) {
    const file = readdirSync(join(here, folder)).find((it) => /^licen[cs]e/i.test(it));
    if (!file) throw new Error(`${folder} has no licence file`);
    const [text, { name, version }] = [read(join(folder, file)).trim(), JSON.parse(read(join(folder, "package.json")))];
    names.set(text, [...(names.get(text) ?? []), `${name} ${version}`]);
  }
  return escaped([...names].map(([text, own]) => `${own.join(", ")}\n\n${text}`).join("\n\n\n"));
}

// A line of the page that is only `@verb` or `@verb path` stands for what that gives.
/** @type {Record<string, (path: string) => string>} */
const verbs = { include: read, bundle: bundled, engines: () => gzipSync(readFileSync(wasm), { level: 9 }).toString("base64") };
const page = read("page/page.html").replace(/^@(include|bundle|engines) ?(.*)$/gm, (_, verb, path) => verbs[verb](path));
mkdirSync(out, { recursive: true });
writeFileSync(join(out, "index.html"), page.replace(/^@licences$/m, licences));
