// The browser's storage, which may be full or switched off.

export class Shelf<T> {
  #area: "localStorage" | "sessionStorage";
  /** What the browser would not take lasts as long as the page. */
  #refused = new Map<string, T>();

  constructor(area: "localStorage" | "sessionStorage") {
    this.#area = area;
  }

  get isLasting(): boolean {
    return this.#refused.size === 0;
  }

  get(key: string): T | undefined {
    try {
      return this.#refused.get(key) ?? JSON.parse(window[this.#area].getItem(`prec-playground/${key}`) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: T): void {
    try {
      window[this.#area].setItem(`prec-playground/${key}`, JSON.stringify(value));
      this.#refused.delete(key);
    } catch {
      this.#refused.set(key, value);
      this.#dropStale(key);
    }
  }

  /** After a reload, an older value must not pass for the latest. */
  #dropStale(key: string): void {
    try {
      if (this.#area === "sessionStorage") sessionStorage.removeItem(`prec-playground/${key}`);
    } catch {
      // Storage that is switched off holds nothing.
    }
  }
}
