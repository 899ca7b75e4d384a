// The Lesson view: the controls that choose a lesson and its options, and those that turn its pages.

import { useLayoutEffect, useRef } from "preact/hooks";

import { useRequest, useCompiler } from "../compiler/hooks";
import { Button, Checkbox, Input, Problems, Select } from "../controls";
import { DEFAULT_SESSION, type Session } from "../session";
import { lessonOptions, type ViewedBlock } from "../requests";
import type { SessionHandle } from "../use-session";
import { LessonPage, Prose } from "./lesson-page";

/** The menu entry for the lesson of `--states`, which the compiler does not list among the algorithms. */
const TWO_STATES = { name: "two states", about: "Whether two states are equivalent" };
/** The menu entry for the lesson that the compiler gives when no algorithm is named. */
const DEFAULT_LESSON = { name: "", about: "The way to the minimal DFA" };

export function LessonView({ viewed, handle, theme }: { viewed: ViewedBlock; handle: SessionHandle; theme: string }) {
  const { session } = handle;
  const compiler = useCompiler();
  const { menus } = compiler;
  const options = lessonOptions(viewed, session, menus);
  const lacksStates = session.states.includes("");
  const lesson = useRequest(
    lacksStates ? null : { action: "explain", input: viewed.input, options: { ...options, emit: "svg", theme } },
  );
  const change = (fields: Partial<Session>) => handle.update({ ...fields, page: 1 });
  /** Switches to a lesson. If it runs a word and none is typed, it gets the first of the kept test words. */
  const choose = (name: string) =>
    change({
      ...(name === TWO_STATES.name ? { algorithm: "", states: ["", ""] } : { algorithm: name, states: [] }),
      word:
        session.word || (menus.algorithm.some((it) => it.name === name && it.runsWord) ? (session.words[0] ?? "") : ""),
      steps: "",
    });
  /** Replaces the spec by a random one to which the chosen algorithm applies. */
  const generateExample = async () => {
    const seed = Math.floor(Math.random() * 1e6);
    const { value } = await compiler.call({ action: "exercise", options: { algorithm: session.algorithm, seed } });
    const { algorithm, lang, practice } = session;
    if (value !== null) handle.replace({ ...DEFAULT_SESSION, spec: value, view: "lesson", algorithm, lang, practice });
  };

  const shown = lacksStates || lesson.hasFailed ? undefined : lesson.lastSuccess;
  const pages = shown?.value.pages ?? [];
  const pageNumber = Math.min(session.page, pages.length);
  const page = pages[pageNumber - 1];
  const turnTo = (wanted: number) => handle.update({ page: Math.max(1, Math.min(wanted, pages.length)) });
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && !event.altKey && !(event.target as Element).matches("input, .scroller")) turnTo(pageNumber + step);
  };
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    article.current?.scrollTo(0, 0);
    // On a phone the lesson lies below the editor, so scroll to it, unless the user is typing.
    if (!document.activeElement?.matches("[contenteditable], input[type=text]")) {
      article.current?.scrollIntoView({ block: "nearest" });
    }
  }, [pageNumber]);
  const takesWord = options.word !== null || options.algorithm === "tarjan";
  // A page of the kind "gap" stands for steps that the lesson leaves out.
  const showsSomeSteps = session.steps !== "" || pages.some(({ kind }) => kind === "gap");

  return (
    <div class="lesson">
      <div class="bar choices">
        <Select
          label="Lesson"
          value={session.states.length > 0 ? TWO_STATES.name : session.algorithm}
          choices={[DEFAULT_LESSON, ...menus.algorithm, TWO_STATES]}
          onChange={choose}
        />
        {takesWord && <Input label="Word" value={session.word} placeholder="ε" onInput={(word) => change({ word })} />}
        {typeof options.order === "string" && (
          <>
            <Select
              label="Order"
              value={options.order}
              choices={menus.order.map(({ name }) => ({ name, about: name }))}
              onChange={(order) => change({ order })}
            />
            <Checkbox label="Duplicates" isOn={session.duplicates} onChange={(duplicates) => change({ duplicates })} />
          </>
        )}
        {session.states.map((state, position) => (
          <Input
            label={position ? "and" : "States"}
            value={state}
            onInput={(name) => change({ states: session.states.with(position, name) })}
          />
        ))}
        {showsSomeSteps && (
          <Input label="Steps" value={session.steps} placeholder="1-60" onInput={(steps) => change({ steps })} />
        )}
        <Select
          label="Language"
          value={session.lang}
          choices={menus.lang}
          onChange={(lang) => handle.update({ lang })}
        />
      </div>
      <div class="reader" aria-busy={lesson.isPending} onKeyDown={onKeyDown}>
        {shown && page ? (
          <>
            <article ref={article} lang={session.lang} aria-label="Lesson page" tabIndex={0}>
              <p class="caption">
                {shown.value.title}
                {page.chapter && (
                  <>
                    {" › "}
                    <Prose text={page.chapter} />
                  </>
                )}
              </p>
              <LessonPage page={page} attachments={shown.attachments} />
            </article>
            <nav class="bar" aria-label="Pages">
              <Button
                label="Back"
                icon="back"
                look="outlined"
                isDisabled={pageNumber === 1}
                onClick={() => turnTo(pageNumber - 1)}
              />
              <input
                type="range"
                aria-label="Page"
                min={1}
                max={pages.length}
                value={pageNumber}
                onInput={(event) => turnTo(event.currentTarget.valueAsNumber)}
              />
              <span class="position" role="status">
                {pageNumber} / {pages.length}
              </span>
              <Button
                label="Next"
                icon="forward"
                look="primary reversed"
                isDisabled={pageNumber === pages.length}
                onClick={() => turnTo(pageNumber + 1)}
              />
            </nav>
          </>
        ) : (
          <div class="empty-view">
            {lacksStates ? (
              <p class="hint">Name two states, as the stage dfa shows them.</p>
            ) : (
              <Problems problems={lesson.hasFailed ? lesson.problems : []}>
                {lesson.problems.some(({ code }) => code === "wrong-kind") && (
                  <Button label="Make up an example that fits" onClick={() => void generateExample()} />
                )}
              </Problems>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
