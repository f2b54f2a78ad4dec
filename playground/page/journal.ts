// Keeps a state for each entry of the browser's history, so that Back and a reload lose nothing.
import { type Opened, readLink, writeLink } from "./link.ts";
import type { Catalogue, State } from "./state.ts";
import { Shelf } from "./storage.ts";

/** Browsers limit how often the address may change. So it lags, and the shelf has each change at once. */
const ADDRESS_MS = 200;

const entry = (): string | undefined => history.state?.entry;
const newEntry = () => ({ entry: Math.random().toString(36).slice(2) });

export class Journal {
  #shelf = new Shelf<State>("sessionStorage");
  #catalogue: Catalogue;
  #isAddressDue = false;
  #latest?: State;
  /** A faulty link stays in the history as it came, to be repaired. */
  #isFaulty = false;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  /** The state of the entry that the browser is at. */
  async read(): Promise<Opened> {
    const id = entry();
    const kept = id ? this.#shelf.get(id) : undefined;
    this.#latest = kept;
    this.#isFaulty = false;
    if (kept) {
      this.#writeAddressSoon();
      return { state: kept, faults: [] };
    }
    const opened = await readLink(location.hash.slice(1), this.#catalogue);
    this.#isFaulty = opened.faults.length > 0;
    return opened;
  }

  write(state: State, isNewEntry: boolean): void {
    if (isNewEntry || this.#isFaulty) history.pushState(newEntry(), "");
    else if (!entry()) history.replaceState(newEntry(), "");
    this.#shelf.set(entry() ?? "", state);
    [this.#latest, this.#isFaulty] = [state, false];
    this.#writeAddressSoon();
  }

  #writeAddressSoon(): void {
    if (this.#isAddressDue) return;
    this.#isAddressDue = true;
    setTimeout(async () => {
      this.#isAddressDue = false;
      const [id, state] = [entry(), this.#latest];
      const fragment = state && (await writeLink(state, this.#catalogue));
      if (fragment && id === entry()) history.replaceState(history.state, "", `#${fragment}`);
    }, ADDRESS_MS);
  }
}
