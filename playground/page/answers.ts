// What the engines are asked, and what they answer: see `src/lib.rs`. All markup comes from them, and they escape every text.

/** A built-in table, an edit of it, or with a `title` another table of its kind. */
export interface Table {
  name: string;
  edited?: string;
  title?: string;
}

export interface Builtin {
  name: string;
  summary: string;
  text: string;
  ending: string;
  runsOn: string;
  sample: string;
}

export interface Technique {
  name: string;
  authors: string;
  colour: string;
  summary: string;
  isEngine: boolean;
}

export type Mark = [from: number, to: number];

export interface Problem {
  mark: Mark;
  related: Mark[];
  place: string;
  html: string;
  isWarning: boolean;
}

export interface Step {
  state: string;
  decision: string;
  built: number;
  cell: [row: number, column: number] | null;
  excerpt: string | null;
}

export interface Steps {
  technique: string;
  /** It comes only with the first answer for a table. */
  table: { grid: string; legend: string } | null;
  tree: string;
  isRecovered: boolean;
  isBrief: boolean;
  steps: Step[];
}

export interface Parsed {
  tableProblems: Problem[];
  isChangedApl: boolean;
  problems: Problem[];
  facts: string;
  tree: string;
  lanes: Steps[] | null;
}

interface Exchanges {
  catalogue: [object, { tables: Builtin[]; techniques: Technique[] }];
  parse: [{ table: Table; expression: string; techniques: string[] }, Parsed];
  everywhere: [{ table: Table; expression: string }, string];
  express: [{ table: Table; technique: string }, string];
  compare: [{ tables: Table[]; expression: string }, string];
}

export type Ask = keyof Exchanges;
export type Question<A extends Ask> = Exchanges[A][0];
export type Answer<A extends Ask> = Exchanges[A][1];
