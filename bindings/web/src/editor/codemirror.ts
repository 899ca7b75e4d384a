// CodeMirror, with the compiler's colours and problems.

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

/** Marks a change that nobody typed. */
const fromOutside = Annotation.define<true>();
export const setIsSpec = StateEffect.define<boolean>();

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
    indentService.of((context, position) => {
      const line = context.state.doc.lineAt(position);
      const [before, after] = [line.text.slice(0, position - line.from), context.textAfterPos(position)];
      const opens = before.trimEnd().endsWith("{") && !after.trimStart().startsWith("}");
      return before.length - before.trimStart().length + (opens ? 2 : 0);
    }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{"] } }]),
    // The tab key is left alone, so that it leads out of the editor.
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

/** Whoever copies a spec key by key types the last brace too, although it stands on the next line already. */
function typeOverClosingBrace(view: EditorView, from: number, to: number, typed: string): boolean {
  if (typed !== "}" || from !== to) return false;
  const [text, line] = [view.state.doc.toString(), view.state.doc.lineAt(from)];
  const ahead = /^[ \t]*\n\s*\}/.exec(text.slice(from))?.[0];
  if (!ahead || text.split("{").length !== text.split("}").length) return false;
  const blank = line.text.trim() === "" ? { from: line.from, to: line.to + 1 } : { from, to };
  view.dispatch({ changes: blank, selection: { anchor: from + ahead.length - (blank.to - blank.from) } });
  return true;
}

/** Changes only the stretch that differs, so that the cursor and the scroll position stay. */
export function showText(view: EditorView, text: string) {
  const old = view.state.doc.toString();
  if (old === text) return;
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
  view.dispatch({ changes, annotations: fromOutside.of(true) });
}

/** The compiler counts characters, and CodeMirror UTF-16 units. */
export function rangeOf(doc: Text, span: Problem["spans"][number]): { from: number; to: number } {
  const line = doc.line(Math.min(span.line, doc.lines));
  const characters = Array.from(line.text);
  const offset = (column: number) => line.from + characters.slice(0, column - 1).join("").length;
  return { from: offset(span.column_start), to: offset(span.column_end) };
}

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
