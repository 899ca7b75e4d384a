// Choosing a lesson, and stepping through it.

import { useLayoutEffect, useRef } from "preact/hooks";

import { useAnswer, useCompiler } from "../compiler/hooks";
import { Button, Checkbox, Input, Problems, Select } from "../controls";
import { BLANK, type Session } from "../session";
import { lessonOptions, type Subject } from "../subject";
import type { SessionHandle } from "../use-session";
import { LessonPage, Prose } from "./lesson-page";

/** The lesson that is chosen by naming two states, and so is no algorithm. */
const TWO_STATES = { name: "two states", about: "Whether two states are equivalent" };
const USUAL = { name: "", about: "The way to the minimal DFA" };

export function LessonView({ subject, handle, theme }: { subject: Subject; handle: SessionHandle; theme: string }) {
  const { session } = handle;
  const compiler = useCompiler();
  const { menus } = compiler;
  const options = lessonOptions(subject, session, menus);
  const lacksStates = session.states.includes("");
  const lesson = useAnswer(
    lacksStates ? null : { action: "explain", input: subject.input, options: { ...options, emit: "svg", theme } },
  );
  const change = (fields: Partial<Session>) => handle.update({ ...fields, page: 1 });
  const choose = (name: string) =>
    change({
      ...(name === TWO_STATES.name ? { algorithm: "", states: ["", ""] } : { algorithm: name, states: [] }),
      word:
        session.word || (menus.algorithm.some((it) => it.name === name && it.runsWord) ? (session.words[0] ?? "") : ""),
      steps: "",
    });
  const makeUpExample = async () => {
    const seed = Math.floor(Math.random() * 1e6);
    const { value } = await compiler.call({ action: "exercise", options: { algorithm: session.algorithm, seed } });
    const { algorithm, lang, practice } = session;
    if (value !== null) handle.replace({ ...BLANK, spec: value, view: "lesson", algorithm, lang, practice });
  };

  const shown = lacksStates || lesson.hasFailed ? undefined : lesson.good;
  const pages = shown?.value.pages ?? [];
  const number = Math.min(session.page, pages.length);
  const page = pages[number - 1];
  const turnTo = (wanted: number) => handle.update({ page: Math.max(1, Math.min(wanted, pages.length)) });
  const press = (event: KeyboardEvent) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && !event.altKey && !(event.target as Element).matches("input, .scroller")) turnTo(number + step);
  };
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    article.current?.scrollTo(0, 0);
    // On a phone the lesson lies below the editor. Whoever is typing stays where they are.
    if (!document.activeElement?.matches("[contenteditable], input[type=text]")) {
      article.current?.scrollIntoView({ block: "nearest" });
    }
  }, [number]);
  const takesWord = options.word !== null || options.algorithm === "tarjan";
  const isInPart = session.steps !== "" || pages.some(({ kind }) => kind === "gap");

  return (
    <div class="lesson">
      <div class="bar choices">
        <Select
          label="Lesson"
          value={session.states.length > 0 ? TWO_STATES.name : session.algorithm}
          choices={[USUAL, ...menus.algorithm, TWO_STATES]}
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
        {isInPart && (
          <Input label="Steps" value={session.steps} placeholder="1-60" onInput={(steps) => change({ steps })} />
        )}
        <Select
          label="Language"
          value={session.lang}
          choices={menus.lang}
          onChange={(lang) => handle.update({ lang })}
        />
      </div>
      <div class="reader" aria-busy={lesson.isPending} onKeyDown={press}>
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
                isIdle={number === 1}
                onClick={() => turnTo(number - 1)}
              />
              <input
                type="range"
                aria-label="Page"
                min={1}
                max={pages.length}
                value={number}
                onInput={(event) => turnTo(event.currentTarget.valueAsNumber)}
              />
              <span class="position" role="status">
                {number} / {pages.length}
              </span>
              <Button
                label="Next"
                icon="forward"
                look="primary reversed"
                isIdle={number === pages.length}
                onClick={() => turnTo(number + 1)}
              />
            </nav>
          </>
        ) : (
          <div class="vacancy">
            {lacksStates ? (
              <p class="hint">Name two states, as the stage dfa shows them.</p>
            ) : (
              <Problems problems={lesson.hasFailed ? lesson.problems : []}>
                {lesson.problems.some(({ code }) => code === "wrong-kind") && (
                  <Button label="Make up an example that fits" onClick={() => void makeUpExample()} />
                )}
              </Problems>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
