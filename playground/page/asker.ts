// Puts questions to a worker, so that no table can freeze the page.
import type { Answer, Ask, Question } from "./answers.ts";
import { find } from "./dom.ts";

/** A question that a newer one has replaced is given this long, since a new worker must load its tables again. */
const STALE_MS = 1500;

async function compileEngines(): Promise<WebAssembly.Module> {
  const text = atob(find("#engines").textContent);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

let engines: Promise<WebAssembly.Module> | undefined;

interface Asked {
  question: object;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** One worker, which answers one question at a time. Of those that come meanwhile, only the last is kept. */
export class Asker {
  #running?: Asked;
  #waiting?: Asked;
  #worker?: Worker;
  #patienceSeconds: number;
  #began = 0;
  #timer = 0;

  constructor(patienceSeconds = 20) {
    this.#patienceSeconds = patienceSeconds;
  }

  /** Gives the answer, or nothing if a newer question has taken its place. */
  async ask<A extends Ask>(ask: A, question: Question<A>): Promise<Answer<A> | undefined> {
    const module = await (engines ??= compileEngines());
    return new Promise((resolve, reject) => {
      this.#waiting?.resolve(undefined);
      this.#waiting = { question: { ask, ...question }, resolve, reject };
      if (!this.#running) return this.#start(module);
      this.#endAfter(STALE_MS, module, (stale) => stale.resolve(undefined));
    });
  }

  #start(module: WebAssembly.Module): void {
    [this.#running, this.#waiting, this.#began] = [this.#waiting, undefined, performance.now()];
    clearTimeout(this.#timer);
    if (!this.#running) return;
    (this.#worker ??= this.#newWorker(module)).postMessage(this.#running.question);
    const message = `This was stopped after ${this.#patienceSeconds} seconds.`;
    this.#endAfter(this.#patienceSeconds * 1000, module, (slow) => slow.reject(new Error(message)));
  }

  #newWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker(URL.createObjectURL(new Blob([find("#worker").textContent], { type: "text/javascript" })));
    worker.onmessage = ({ data }) => {
      this.#running?.resolve(data);
      this.#start(module);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.#end(module, (failed) => failed.reject(new Error(`The engines stopped: ${event.message}`)));
    };
    worker.postMessage(module);
    return worker;
  }

  /** `limit` is in milliseconds since the running question began. */
  #endAfter(limit: number, module: WebAssembly.Module, settle: (asked: Asked) => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#end(module, settle), this.#began + limit - performance.now());
  }

  #end(module: WebAssembly.Module, settle: (asked: Asked) => void): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    if (this.#running) settle(this.#running);
    this.#start(module);
  }
}
