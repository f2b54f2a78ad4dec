// The tables that the visitor has written. They outlast the page, and only the visitor deletes one.
import type { Table } from "./answers.ts";
import { isSameTable } from "./state.ts";
import { Shelf } from "./storage.ts";

export class Drafts {
  #shelf = new Shelf<Table[]>("localStorage");

  get isLasting(): boolean {
    return this.#shelf.isLasting;
  }

  /** They are read afresh each time, since another tab may have added one. */
  get all(): Table[] {
    const stored = this.#shelf.get("drafts");
    return Array.isArray(stored) ? stored.filter((it) => typeof it?.name === "string" && typeof it.edited === "string") : [];
  }

  /** Adds a table that came from elsewhere, such as a link. */
  keep(table: Table): void {
    if (table.edited !== undefined && !this.all.some((draft) => isSameTable(draft, table))) this.replace(undefined, table);
  }

  /** An edit of a built-in table starts a new draft, and an edit of a draft takes its place. */
  replace(before: Table | undefined, after: Table | undefined): void {
    const drafts = this.all;
    const at = before ? drafts.findLastIndex((draft) => isSameTable(draft, before)) : -1;
    drafts.splice(at < 0 ? drafts.length : at, 1, ...(after?.edited === undefined ? [] : [after]));
    this.#shelf.set("drafts", drafts);
  }
}

/** A name for each of the `drafts`. Those that would have the same one are numbered. */
export function labels(drafts: Table[]): string[] {
  const seen = new Map<string, number>();
  return drafts.map(({ name, title }) => {
    const label = title ?? `${name}, edited`;
    const count = (seen.get(label) ?? 0) + 1;
    seen.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  });
}
