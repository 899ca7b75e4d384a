// The editor, with its toolbar above and the list of problems below.

import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";

import { type RequestState, useCompiler } from "../compiler/hooks";
import type { Problem } from "../compiler/types";
import { Button, countWithNoun, Icon, ProblemText, Select } from "../controls";
import type { SessionHandle } from "../use-session";
import { diagnostics, extensions, rangeOf, setIsSpec, showText } from "./codemirror";

/** Further problems are only counted, which keeps the list quick to render. */
const MAX_LISTED_PROBLEMS = 50;

interface Props {
  handle: SessionHandle;
  /** The compiler's check of the text, which supplies the problems. */
  check: RequestState<"check">;
  /** Submits the text as the answer to a practice task. */
  onSubmit: () => void;
}

export function EditorPane(props: Props) {
  const { handle, check } = props;
  const { session, update } = handle;
  const compiler = useCompiler();
  const [host, editor, latestProps] = [useRef<HTMLDivElement>(null), useRef<EditorView | null>(null), useRef(props)];
  // The editor is made once, so its callbacks reach the current props through this ref.
  latestProps.current = props;
  const isSpec = session.from === "fsa";
  // The positions of problems are valid only for the text that was checked.
  const isCheckCurrent = !check.isPending && handle.specToCompile === session.spec;

  useLayoutEffect(() => {
    const editorExtensions = extensions(
      compiler,
      (text) => latestProps.current.handle.type(text),
      () => latestProps.current.onSubmit(),
    );
    const view = new EditorView({
      parent: host.current as HTMLElement,
      doc: session.spec,
      extensions: editorExtensions,
    });
    editor.current = view;
    return () => view.destroy();
  }, []);
  useLayoutEffect(() => editor.current?.dispatch({ effects: setIsSpec.of(isSpec) }), [isSpec]);
  useLayoutEffect(() => {
    if (editor.current) showText(editor.current, session.spec);
  }, [session.spec]);
  useLayoutEffect(() => {
    const view = editor.current;
    if (view && isCheckCurrent) view.dispatch(setDiagnostics(view.state, diagnostics(view.state.doc, check.problems)));
  }, [check.problems, isCheckCurrent]);

  const insert = (text: string) => {
    editor.current?.dispatch(editor.current.state.replaceSelection(text));
    editor.current?.focus();
  };
  const goTo = ({ spans: [span] }: Problem) => {
    const view = editor.current;
    const range = view && span && rangeOf(view.state.doc, span);
    if (range) view.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true });
    view?.focus();
  };
  const format = async () => {
    const { value } = await compiler.call({ action: "format", input: session.spec });
    // The result is dropped if the user has typed in the meantime.
    if (value !== null && latestProps.current.handle.session.spec === session.spec) update({ spec: value });
  };

  // A compiled table is binary, so the editor cannot hold one.
  const formats = compiler.menus.from.filter(({ name }) => name !== "fsb");
  return (
    <>
      <div class="bar">
        {session.practice ? (
          <h2 class="caption">Your answer</h2>
        ) : (
          <Select label="Read as" value={session.from} choices={formats} onChange={(from) => update({ from })} />
        )}
        <span class="gap" />
        <button
          type="button"
          class="button key"
          aria-label="Insert an arrow"
          title="Insert an arrow"
          onClick={() => insert(" -> ")}
        >
          -&gt;
        </button>
        <button
          type="button"
          class="button key"
          aria-label="Insert ε"
          title="Insert ε, the empty word"
          onClick={() => insert("ε")}
        >
          ε
        </button>
        <Button label="Format" isDisabled={!isSpec || check.hasFailed} onClick={() => void format()} />
      </div>
      <div class="editor" ref={host} />
      <section class="problems" aria-label="Problems" aria-live="polite">
        {check.problems.length === 0 && (
          <p class="no-problems">
            <Icon name="yes" /> No problems
          </p>
        )}
        {check.problems.slice(0, MAX_LISTED_PROBLEMS).map((problem) => (
          <button type="button" onClick={() => goTo(problem)}>
            <ProblemText problem={problem} />
            {problem.spans[0] && <span class="place">line {problem.spans[0].line}</span>}
          </button>
        ))}
        {check.problems.length > MAX_LISTED_PROBLEMS && (
          <p>and {countWithNoun(check.problems.length - MAX_LISTED_PROBLEMS, "other")}</p>
        )}
      </section>
    </>
  );
}
