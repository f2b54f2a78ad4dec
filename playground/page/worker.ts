// Runs the engines away from the page. The first message is their module, and each later one is a question.

interface Engines {
  memory: WebAssembly.Memory;
  question(len: number): number;
  answer(): number;
  answer_len(): number;
}

let engines: Engines | undefined;

/** Half of a surrogate pair is no character, and Rust would refuse it. */
const wellFormed = (_: string, value: unknown): unknown => (typeof value === "string" ? value.toWellFormed() : value);

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | object>) => {
  if (!engines) {
    engines = new WebAssembly.Instance(data).exports as unknown as Engines;
    return;
  }
  const question = new TextEncoder().encode(JSON.stringify(data, wellFormed));
  // Each call may grow the memory, so its buffer is taken afterwards.
  const to = engines.question(question.length) >>> 0;
  new Uint8Array(engines.memory.buffer, to).set(question);
  const from = engines.answer() >>> 0;
  postMessage(JSON.parse(new TextDecoder().decode(new Uint8Array(engines.memory.buffer, from, engines.answer_len()))));
});
