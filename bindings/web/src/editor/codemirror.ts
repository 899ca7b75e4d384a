// Configures the CodeMirror editor, with syntax highlighting and diagnostics from the compiler.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentService } from "@codemirror/language";
import { type Diagnostic, lintKeymap } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import type { Compiler } from "../compiler/client";
import type { Problem } from "../compiler/types";

/** Marks a change that the page made, so that it is not reported as typing. */
const fromOutside = Annotation.define<true>();
/** Tells the editor whether its text is a spec. Text in other formats is not highlighted. */
export const setIsSpec = StateEffect.define<boolean>();

/** The editor's configuration. `onType` gets the text after each edit by the user, and Ctrl+Enter calls `onSubmit`. */
export function extensions(compiler: Compiler, onType: (text: string) => void, onSubmit: () => void): Extension {
  const isSpec = StateField.define({
    create: () => true,
    update: (value, { effects }) => effects.reduce((now, effect) => (effect.is(setIsSpec) ? effect.value : now), value),
  });
  const colours = EditorView.decorations.compute(["doc", isSpec], (state) => {
    const pieces = state.field(isSpec) ? compiler.highlight(state.doc.toString()) : [];
    const marks = pieces.filter(([from, to]) => from < to);
    return Decoration.set(marks.map(([from, to, kind]) => Decoration.mark({ class: kind }).range(from, to)));
  });
  const submit = () => {
    onSubmit();
    return true;
  };
  return [
    isSpec,
    colours,
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    bracketMatching(),
    EditorView.inputHandler.of(typeOverClosingBrace),
    closeBrackets(),
    placeholder("nfa name { … }"),
    // A new line keeps the indentation of the line before, and adds two spaces after an opening brace.
    indentService.of((context, position) => {
      const line = context.state.doc.lineAt(position);
      const [before, after] = [line.text.slice(0, position - line.from), context.textAfterPos(position)];
      const opens = before.trimEnd().endsWith("{") && !after.trimStart().startsWith("}");
      return before.length - before.trimStart().length + (opens ? 2 : 0);
    }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{"] } }]),
    // The Tab key is not bound, so that it moves the focus out of the editor.
    keymap.of([
      { key: "Mod-Enter", run: submit },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Spec" }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((it) => it.annotation(fromOutside))) onType(state.doc.toString());
    }),
  ];
}

/**
 * Typing `{` inserts the closing brace too, and Enter moves that to a later line. Someone who copies a spec key by key
 * still types `}`. If the braces are balanced already, this moves the cursor past the existing brace in place of adding
 * one, and removes the cursor's line if it is blank. Returns whether it handled the key.
 */
function typeOverClosingBrace(view: EditorView, from: number, to: number, typed: string): boolean {
  if (typed !== "}" || from !== to) return false;
  const [text, line] = [view.state.doc.toString(), view.state.doc.lineAt(from)];
  const upToBrace = /^[ \t]*\n\s*\}/.exec(text.slice(from))?.[0];
  if (!upToBrace || text.split("{").length !== text.split("}").length) return false;
  const removed = line.text.trim() === "" ? { from: line.from, to: line.to + 1 } : { from, to };
  view.dispatch({ changes: removed, selection: { anchor: from + upToBrace.length - (removed.to - removed.from) } });
  return true;
}

/** Sets the editor's text. It replaces only the part that differs, so that the cursor and scroll position stay. */
export function showText(view: EditorView, text: string) {
  const old = view.state.doc.toString();
  if (old === text) return;
  const shorterLength = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorterLength && old[head] === text[head]) head++;
  while (tail < shorterLength - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
  view.dispatch({ changes, annotations: fromOutside.of(true) });
}

/** Converts a problem's span, which counts characters, to CodeMirror's offsets, which count UTF-16 units. */
export function rangeOf(doc: Text, span: Problem["spans"][number]): { from: number; to: number } {
  const line = doc.line(Math.min(span.line, doc.lines));
  const characters = Array.from(line.text);
  const offset = (column: number) => line.from + characters.slice(0, column - 1).join("").length;
  return { from: offset(span.column_start), to: offset(span.column_end) };
}

/** The underlines for `problems`. A problem's first span gets its message, and any further spans become hints. */
export function diagnostics(doc: Text, problems: Problem[]): Diagnostic[] {
  return problems.flatMap(({ severity, message, help, spans }) =>
    spans.map((span, position): Diagnostic => {
      const range = rangeOf(doc, span);
      if (position > 0) return { ...range, severity: "hint", message: span.label || message };
      return {
        ...range,
        severity: severity === "error" ? "error" : "warning",
        message: help ? `${message}\n${help}` : message,
      };
    }),
  );
}
