"use strict";
// Runs the engines away from the page. The first message is their module, and each later one is a question.

/** @type {{memory: WebAssembly.Memory, question(len: number): number, answer(): number, answer_len(): number}} */
let engines;

/** @param {MessageEvent<WebAssembly.Module | object>} message */
onmessage = ({ data }) => {
  if (!engines) {
    engines = new WebAssembly.Instance(data).exports;
    return;
  }
  const question = new TextEncoder().encode(JSON.stringify(data));
  // Each call may grow the memory, so its buffer is taken afterwards.
  const to = engines.question(question.length) >>> 0;
  new Uint8Array(engines.memory.buffer, to).set(question);
  const from = engines.answer() >>> 0;
  postMessage(JSON.parse(new TextDecoder().decode(new Uint8Array(engines.memory.buffer, from, engines.answer_len()))));
};
