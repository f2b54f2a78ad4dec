// The table's text, in CodeMirror.
import { closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Problem } from "./answers.ts";
import { make } from "./dom.ts";
import { notation } from "./notations.ts";

/** Ctrl+Enter steps, here as everywhere. */
const KEYS = [...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap].filter((it) => it.key !== "Mod-Enter");

export class Editor {
  #view: EditorView;
  #onEdit: (text: string) => void;
  #ending = "";
  /** The texts that were put aside, each with its caret and what can be undone. */
  #aside = new Map<string, EditorState>();

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#view = new EditorView({ parent });
    this.#onEdit = onEdit;
    // An error or the reference takes room from the editor, and must not hide the line that is being typed.
    new ResizeObserver(() => this.#view.hasFocus && this.#view.dispatch({ scrollIntoView: true })).observe(parent);
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  open(text: string, ending: string): void {
    if (text === this.text && ending === this.#ending) return;
    this.#aside.set(`${this.#ending} ${this.text}`, this.#view.state);
    this.#ending = ending;
    this.#view.setState(this.#aside.get(`${ending} ${text}`) ?? this.#newState(text));
    this.#view.dispatch({ effects: EditorView.scrollIntoView(this.#view.state.selection.main.head, { y: "start", yMargin: 60 }) });
  }

  #newState(doc: string): EditorState {
    const extensions = [
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      keymap.of(KEYS),
      notation(this.#ending),
      placeholder("Write a table here."),
      EditorView.contentAttributes.of({ id: "table", "aria-label": "The text of the table", "aria-describedby": "table-errors" }),
      EditorView.updateListener.of((update) => update.docChanged && this.#onEdit(this.text)),
    ];
    // A real language begins with pages of comments and tokens, and the visitor came for its precedences.
    return EditorState.create({ doc, extensions, selection: { anchor: Math.max(0, doc.search(/^(\[\[level\]\]|actions =|rows =)/m)) } });
  }

  /** Types `text` in place of all that is there, so that it can be undone. */
  type(text: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
    this.#view.focus();
  }

  /** Underlines the `problems`, and scrolls to the first unless the visitor is typing. */
  mark(problems: Problem[]): void {
    const diagnostic = ({ mark, html, isWarning }: Problem): Diagnostic => ({
      from: this.#within(mark[0]),
      to: this.#within(mark[1]),
      severity: isWarning ? "warning" : "error",
      message: html,
      renderMessage: () => make("span", { innerHTML: html }),
    });
    const isElsewhere = problems.length > 0 && !this.#view.hasFocus;
    const effects = isElsewhere ? EditorView.scrollIntoView(this.#within(problems[0].mark[0]), { y: "center" }) : [];
    this.#view.dispatch(setDiagnostics(this.#view.state, problems.map(diagnostic)), { effects });
  }

  goTo(offset: number): void {
    const anchor = this.#within(offset);
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }

  #within(offset: number): number {
    return Math.min(offset, this.#view.state.doc.length);
  }
}
