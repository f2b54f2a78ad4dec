// Puts questions to a worker, so that no table can freeze the page.
// oxlint-disable no-unused-vars -- the script that follows this one in the page uses them.

/** A question that is still wanted is given up after this long. */
const PATIENCE_MS = 20_000;
/** One that a newer has replaced is given this long, since a new worker must load its tables again. */
const STALE_MS = 1500;

/** @returns {Promise<WebAssembly.Module>} */
async function compileEngines() {
  const bytes = Uint8Array.from(atob(document.getElementById("engines").textContent), (it) => it.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** One worker, which answers one question at a time. Of those that come meanwhile, only the last is kept. */
class Asker {
  /** @typedef {{question: object, resolve(answer: any): void, reject(error: Error): void}} Asked */
  /** @type {Asked | undefined} */ #running;
  /** @type {Asked | undefined} */ #waiting;
  /** @type {Worker | undefined} */ #worker;
  /** @type {WebAssembly.Module} */ #module;
  #began = 0;
  #timer = 0;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {object} question
   * @returns {Promise<any>} its answer, or nothing if a newer question has taken its place
   */
  ask(question) {
    return new Promise((resolve, reject) => {
      this.#waiting?.resolve(undefined);
      this.#waiting = { question, resolve, reject };
      if (!this.#running) return this.#start();
      this.#endAfter(STALE_MS, (stale) => stale.resolve(undefined));
    });
  }

  #start() {
    [this.#running, this.#waiting, this.#began] = [this.#waiting, undefined, performance.now()];
    clearTimeout(this.#timer);
    if (!this.#running) return;
    if (!this.#worker) {
      const source = new Blob([document.getElementById("worker").textContent], { type: "text/javascript" });
      this.#worker = new Worker(URL.createObjectURL(source));
      this.#worker.onmessage = ({ data }) => {
        this.#running.resolve(data);
        this.#start();
      };
      this.#worker.onerror = (event) => {
        event.preventDefault();
        this.#end((failed) => failed.reject(new Error(`The engines stopped: ${event.message}`)));
      };
      this.#worker.postMessage(this.#module);
    }
    this.#worker.postMessage(this.#running.question);
    this.#endAfter(PATIENCE_MS, (slow) => slow.reject(new Error(`This was stopped after ${PATIENCE_MS / 1000} seconds.`)));
  }

  /**
   * @param {number} limit in milliseconds since the running question began
   * @param {(asked: Asked) => void} settle
   */
  #endAfter(limit, settle) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#end(settle), this.#began + limit - performance.now());
  }

  /** @param {(asked: Asked) => void} settle */
  #end(settle) {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
    settle(this.#running);
    this.#start();
  }
}
