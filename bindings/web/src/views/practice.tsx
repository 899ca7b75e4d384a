// What a student sees after opening a practice link: the task, a button that checks the answer, and the verdict.

import { useRef, useState } from "preact/hooks";

import { useCompiler } from "../compiler/hooks";
import type { Grade, Problem } from "../compiler/types";
import { Button, Icon, Message, Problems } from "../controls";
import type { Practice, Session } from "../session";
import type { SessionHandle } from "../use-session";

export const NOT_FOR_EXAMS = "The link contains the reference solution, so it is for practice and not for exams.";

/** One answer that the student has submitted, with its grade. */
interface Attempt {
  practice: Practice;
  spec: string;
  /** Counts the attempts from 1. Submitting the same text again does not count. */
  number: number;
  /** `null` if grading failed, and `problems` then says why. */
  grade: Grade | null;
  problems: Problem[];
}

/** Returns the last attempt at the session's task, and a function that submits the editor's text as the next. */
export function useAttempts({ practice, spec }: Session): [Attempt | undefined, () => void] {
  const compiler = useCompiler();
  const [last, setLast] = useState<Attempt>();
  const controller = useRef<AbortController | null>(null);
  const current = last?.practice === practice ? last : undefined;
  const submit = async () => {
    if (!practice) return;
    controller.current?.abort();
    controller.current = new AbortController();
    const options = { reference: practice.reference, name: practice.name, require: practice.require };
    const { value, problems } = await compiler.call(
      { action: "grade", input: spec, options },
      controller.current.signal,
    );
    const number = (current?.number ?? 0) + (current?.spec === spec ? 0 : 1);
    setLast({ practice, spec, number, grade: value, problems });
  };
  return [current, () => void submit()];
}

const HEADLINES = { correct: "Correct!", wrong: "Not yet.", unreadable: "This cannot be read." };

interface Props {
  practice: Practice;
  handle: SessionHandle;
  last: Attempt | undefined;
  onSubmit: () => void;
}

export function PracticePanel({ practice, handle, last, onSubmit }: Props) {
  const required = useCompiler().menus.require.filter(({ name }) => practice.require.includes(name));
  const grade = last?.grade;
  const counterexample = grade?.counterexample;
  /** Shows the runs on a counterexample in the student's automaton, and keeps it as a test word. */
  const traceWord = (word: string) => {
    const { words } = handle.session;
    handle.update({ view: "automaton", word, words: words.includes(word) ? words : [...words, word] });
    // On a phone the figure lies below the editor.
    document.querySelector(".result")?.scrollIntoView({ behavior: "smooth" });
  };
  return (
    <section class="practice" aria-label="Practice">
      <div class="row">
        <h2 class="caption">Your task</h2>
        <span class="gap" />
        <Button
          label="Leave the task"
          icon="close"
          look="bare"
          onClick={() => handle.replace({ ...handle.session, practice: null })}
        />
      </div>
      <p class="task">{practice.task}</p>
      {required.length > 0 && (
        <ul>
          {required.map(({ about }) => (
            <li>{about}.</li>
          ))}
        </ul>
      )}
      <div class="row">
        <Button label="Check my answer" look="primary" onClick={onSubmit} />
        <span class="hint">{NOT_FOR_EXAMS}</span>
      </div>
      <div role="status">
        {grade && (
          <p class={`outcome ${grade.verdict} ${last.spec === handle.session.spec ? "" : "outdated"}`}>
            <Icon name={grade.verdict === "correct" ? "yes" : "close"} />
            <span>
              <b>
                Try {last.number}: {HEADLINES[grade.verdict]}
              </b>{" "}
              <Message text={grade.reason.charAt(0).toUpperCase() + grade.reason.slice(1)} />
            </span>
            {typeof counterexample === "string" && (
              <Button label="Follow it" look="outlined" onClick={() => traceWord(counterexample || "ε")} />
            )}
          </p>
        )}
        {last && !grade && <Problems problems={last.problems} />}
      </div>
    </section>
  );
}
