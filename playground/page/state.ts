// All that the page shows follows from one state, which its address holds too.
import type { Answer, Builtin, Table, Technique } from "./answers.ts";

export const VIEWS = ["steps", "tree", "languages", "compare", "express", "table"] as const;
export type View = (typeof VIEWS)[number];

export interface State {
  table: Table;
  expression: string;
  /** It counts from 0, and may be past the last step. */
  step: number;
  view: View;
  techniques: string[];
  /** The technique to show where there is room for only one. */
  lane?: string;
  /** The names of the built-in tables to compare, or "" for the one in the editor. Without a `right`, the page chooses. */
  left: string;
  right?: string;
}

/** How a part of the page changes the state. */
export interface Store {
  readonly state: State;
  /** For typing and stepping. */
  update(changes: Partial<State>): void;
  /** For whatever replaces a text: the browser's Back undoes it. */
  open(changes: Partial<State>): void;
}

export class Catalogue {
  readonly tables: Builtin[];
  readonly techniques: Technique[];

  constructor({ tables, techniques }: Answer<"catalogue">) {
    [this.tables, this.techniques] = [tables, techniques];
  }

  has(name: string): boolean {
    return this.tables.some((table) => table.name === name);
  }

  original({ name }: Table): Builtin {
    return this.tables.find((table) => table.name === name) ?? this.tables[0];
  }

  text(table: Table): string {
    return table.edited ?? this.original(table).text;
  }

  withText({ name, title }: Table, text: string): Table {
    return text === this.original({ name }).text ? { name } : { name, edited: text, title };
  }

  isShared(table: Table): boolean {
    return this.original(table).ending === "toml";
  }

  get engines(): string[] {
    return this.techniques.filter((technique) => technique.isEngine).map((technique) => technique.name);
  }
}

export const isSameTable = (a: Table, b: Table): boolean => a.name === b.name && a.edited === b.edited && a.title === b.title;
