// The Automaton view: a tab for each stage of the viewed block, with its figure, transition table and test words.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { type Success, useRequest, useCompiler } from "../compiler/hooks";
import { attachedText, type Options } from "../compiler/module";
import type { Point, Problem } from "../compiler/types";
import { Button, countWithNoun, parseMarkup, Problems, Tabs } from "../controls";
import { stageOptions, type ViewedBlock } from "../requests";
import type { SessionHandle } from "../use-session";
import { Figure } from "./figure";
import { Words } from "./words";

/** A larger transition table is not shown, and a longer word is not traced, because the page would get slow. */
const [MAX_TABLE_CELLS, MAX_TRACED_LENGTH] = [20_000, 300];

interface Props {
  viewed: ViewedBlock;
  handle: SessionHandle;
  theme: string;
}

export function AutomatonView({ viewed, handle, theme }: Props) {
  const { session, update } = handle;
  const compiler = useCompiler();
  const { input } = viewed;
  const options = stageOptions(viewed, session);
  // "Draw anyway" and an error from pinning each apply only until the text or the stage changes.
  const figureKey = `${viewed.stage} ${input}`;
  const [largeAllowedFor, setLargeAllowedFor] = useState<string>();
  const [pinError, setPinError] = useState<{ figureKey: string; problems: Problem[] }>();
  const large = largeAllowedFor === figureKey;

  // The figure is requested first. The other requests wait for it, and the size and table are not requested if the
  // stage cannot be built.
  const figure = useRequest({ action: "draw", input, options: { ...options, emit: "svg", theme, large } });
  const isTooLargeToDraw = figure.hasFailed && figure.problems.some(({ code }) => code === "too-large-to-draw");
  const stageExists = !figure.hasFailed || isTooLargeToDraw;
  const isReady = !figure.isPending && stageExists;
  const size = useRequest(isReady ? { action: "size", input, options } : null);
  const counts = stageExists ? size.lastSuccess?.value : undefined;
  const fitsPage = !!counts && counts.states * (counts.symbols + 2) <= MAX_TABLE_CELLS;
  const table = useRequest(
    isReady && !size.isPending && fitsPage
      ? { action: "emit", input, options: { ...options, emit: "table", style: "html" } }
      : null,
  );
  // The index in `words` of the word to trace, if any.
  const follow = session.word && session.word.length <= MAX_TRACED_LENGTH && stageExists ? 0 : null;
  const run = useRequest(
    figure.isPending
      ? null
      : { action: "run", input, options: { ...options, words: [session.word, ...session.words], follow } },
  );

  const moments = (session.word && !run.hasFailed && run.lastSuccess?.value.moments) || [];
  const [stepped, setStepped] = useState<{ word: string; symbolsRead: number }>();
  // The trace is shown at the end of the word, unless the user has stepped through this word.
  const symbolsRead = Math.min(stepped?.word === session.word ? stepped.symbolsRead : Infinity, moments.length - 1);
  // The figure and the trace arrive separately. A trace is shown only on a figure of the same text and stage.
  const traced = run.lastSuccess?.request;
  const isTraceOfFigure =
    traced?.input === figure.lastSuccess?.request.input &&
    traced?.options?.stage === figure.lastSuccess?.request.options?.stage;

  const latestSession = useRef(session);
  latestSession.current = session;
  /**
   * Rewrites the spec's `place` statements: `pins` moves one state, or unpins all if it is empty. Returns whether the
   * spec has changed. It does nothing if the editor's text is not the one that the figure shows.
   */
  const updatePins = async (pins: Options) => {
    if (input !== session.spec || figure.isPending) return false;
    const { value, problems } = await compiler.call({ action: "place", input, options: { ...options, ...pins } });
    setPinError(
      value === null ? { figureKey, problems: session.from === "fsa" ? problems : [PINS_NEED_SPEC] } : undefined,
    );
    if (value === null || value === input || latestSession.current.spec !== input) return false;
    update({ spec: value });
    return true;
  };
  /** Replaces the editor's text by a spec of the viewed stage. */
  const editAsSpec = async () => {
    const { value, attachments } = await compiler.call({ action: "emit", input, options: { ...options, emit: "fsa" } });
    if (value)
      handle.replace({ ...session, spec: attachedText(attachments, value.data), from: "fsa", stage: "source" });
  };

  const tabs = viewed.block.stages.map((name) => ({
    name,
    about: compiler.menus.stage.find((stage) => stage.name === name)?.about,
    content: (
      <>
        {name}
        <StateCount input={input} options={stageOptions(viewed, session, name)} isWanted={isReady} />
      </>
    ),
  }));
  const about = tabs.find(({ name }) => name === viewed.stage)?.about;
  const hasPins = useMemo(
    () => compiler.highlight(input).some(([from, to, kind]) => kind === "keyword" && input.slice(from, to) === "place"),
    [input],
  );
  return (
    <div class="automaton">
      <Tabs label="Stage" look="stages" tabs={tabs} selected={viewed.stage} onSelect={(stage) => update({ stage })} />
      <section class="figure" role="tabpanel" aria-label="Figure" aria-busy={figure.isPending}>
        <p class="summary">
          <b>{about}</b>
          {counts &&
            ` · ${counts.isDfa ? "DFA" : "NFA"} with ${countWithNoun(counts.states, "state")} and ${countWithNoun(counts.transitions, "transition")}`}
        </p>
        {figure.hasFailed ? (
          <div class="empty-view">
            <Problems
              problems={
                isTooLargeToDraw ? figure.problems.map((problem) => ({ ...problem, help: null })) : figure.problems
              }
            >
              {isTooLargeToDraw && !large && (
                <Button label="Draw anyway" onClick={() => setLargeAllowedFor(figureKey)} />
              )}
            </Problems>
          </div>
        ) : (
          figure.lastSuccess && (
            <Figure
              figure={figure.lastSuccess}
              moments={isTraceOfFigure ? moments.slice(0, symbolsRead + 1) : []}
              onMove={(state: string, to: Point) => updatePins({ state, to, large })}
            >
              {hasPins ? (
                <Button label="Unpin all" onClick={() => void updatePins({})} />
              ) : (
                <span class="hint">Drag a state to pin it</span>
              )}
              {(viewed.stage !== "source" || session.from !== "fsa") && (
                <Button label="Edit as a spec" onClick={() => void editAsSpec()} />
              )}
            </Figure>
          )
        )}
        {pinError?.figureKey === figureKey && <Problems problems={pinError.problems} />}
        {!figure.hasFailed && <Problems problems={figure.problems.filter(({ code }) => code === "crowded-pins")} />}
      </section>
      <div class="details">
        <section class="transitions" aria-label="Transition table" tabIndex={0}>
          <h2 class="caption">Transition table</h2>
          {fitsPage && table.lastSuccess && (
            <TransitionTable
              table={table.lastSuccess}
              lit={isTraceOfFigure ? moments[symbolsRead]?.states.map(({ position }) => position) : []}
            />
          )}
          {counts && !fitsPage && <p class="hint">Too large to show. You can download it.</p>}
        </section>
        <Words
          session={session}
          update={update}
          run={run}
          moments={moments}
          symbolsRead={symbolsRead}
          onRead={(count) => setStepped({ word: session.word, symbolsRead: count })}
        />
      </div>
    </div>
  );
}

/** The error for moving a state when the editor's text is in a format other than a spec. */
const PINS_NEED_SPEC: Problem = {
  severity: "error",
  code: "usage",
  file: null,
  message: "only a spec can hold pins",
  help: "choose `Edit as a spec` first",
  spans: [],
};

/** The number of states on a stage's tab. It is requested only while `isWanted`. */
function StateCount({ input, options, isWanted }: { input: string; options: Options; isWanted: boolean }) {
  const size = useRequest(isWanted ? { action: "size", input, options } : null);
  const states = size.hasFailed ? undefined : size.lastSuccess?.value.states;
  return (
    <span class="count" aria-busy={size.isPending} title={size.hasFailed ? "Past the limit" : "States"}>
      {states?.toLocaleString("en") ?? (size.hasFailed ? "!" : "·")}
    </span>
  );
}

/** The compiler's HTML table, with the rows at the positions `lit` highlighted. */
function TransitionTable({ table, lit = [] }: { table: Success<"emit">; lit: number[] | undefined }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.replaceChildren(parseMarkup(attachedText(table.attachments, table.value.data), "table"));
  }, [table]);
  useLayoutEffect(() => {
    host.current
      ?.querySelectorAll("tbody tr")
      .forEach((row, position) => row.classList.toggle("lit", lit.includes(position)));
  });
  return <div ref={host} />;
}
