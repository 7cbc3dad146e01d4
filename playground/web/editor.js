// The two CodeMirror views: the grammar's editor, and the generated Rust.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--soft)", fontStyle: "italic" },
  { tag: [tags.string, tags.number], color: "var(--token)" },
  { tag: [tags.keyword, tags.meta], color: "var(--keyword)" },
  { tag: tags.definition(tags.variableName), color: "var(--rule)", fontWeight: "600" },
]);

const shared = (label) => [
  lineNumbers(),
  syntaxHighlighting(COLOURS),
  highlightSelectionMatches({ wholeWords: true }),
  keymap.of([...defaultKeymap, ...searchKeymap]),
  EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
];

// Colours comments, strings, keywords and the name that starts a rule, by an entry of NOTATIONS.
function language({ line, block, string, keyword, name = /[\p{L}_][\p{L}\d_]*/u }) {
  const isDefinition = (stream) =>
    /^(pub\s+|\[\w+\]\s*)?$/.test(stream.string.slice(0, stream.start)) &&
    stream.match(/\s*($|[-=:→⇒<])/, false);
  // This is not `stream.match`, which hides the start of the line from a pattern.
  const eat = (stream, pattern) => {
    const sticky = new RegExp(pattern, `${pattern.flags}y`);
    sticky.lastIndex = stream.pos;
    if (!sticky.test(stream.string)) return false;
    stream.pos = sticky.lastIndex;
    return true;
  };
  return StreamLanguage.define({
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (state.inComment || (block && stream.match(block[0]))) {
        state.inComment = !(stream.skipTo(block[1]) && stream.match(block[1]));
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.eatSpace()) return null;
      if (eat(stream, line)) return "comment";
      if (eat(stream, string)) return "string";
      if (eat(stream, keyword)) return "keyword";
      if (eat(stream, name)) return isDefinition(stream) ? "variableName.definition" : null;
      stream.next();
      return null;
    },
  });
}

export class GrammarEditor {
  #view;
  #language = new Compartment();
  #notation;

  constructor(parent, onChange) {
    const extensions = [
      shared("Grammar"),
      history(),
      keymap.of(historyKeymap),
      bracketMatching(),
      placeholder("S -> a S b | ε"),
      this.#language.of([]),
      EditorView.lineWrapping,
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  set text(insert) {
    if (insert === this.text) return;
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  set notation(notation) {
    if (notation === this.#notation) return;
    this.#notation = notation;
    this.#view.dispatch({ effects: this.#language.reconfigure(language(notation)) });
  }

  lineOf({ from }) {
    return this.#view.state.doc.lineAt(from).number;
  }

  select({ from, to }) {
    const end = this.#view.state.doc.length;
    const selection = { anchor: Math.min(from, end), head: Math.min(to, end) };
    this.#view.dispatch({ selection, scrollIntoView: true });
    this.#view.focus();
  }

  // Underlines every place of each diagnostic. The first place has its message and its help.
  mark(diagnostics) {
    const marks = diagnostics.flatMap(({ severity, message, help, places: [first, ...others] }) => [
      {
        ...first,
        severity,
        message: [message, first.label, help && `help: ${help}`].filter(Boolean).join("\n"),
      },
      ...others.map((place) => ({ ...place, severity: "info", message: place.label || message })),
    ]);
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }
}

// A view of Rust that lays out only the lines in sight, since a parser has thousands.
export function rustViewer() {
  const extensions = [shared("Generated Rust"), StreamLanguage.define(rust), EditorState.readOnly.of(true)];
  return new EditorView({ extensions });
}
