// The panel of test words: a field for a word, buttons that step through its symbols, and the words that are kept.

import type { RequestState } from "../compiler/hooks";
import type { Moment } from "../compiler/types";
import { Button, Icon, Input, Problems } from "../controls";
import type { Session, Update } from "../session";

/** The sentence about the current states names at most this many, so that it stays readable. */
const MAX_NAMED_STATES = 24;

interface Props {
  session: Session;
  update: Update;
  /** The verdicts: first for the word in the field, then for each word that is kept. */
  run: RequestState<"run">;
  /** The trace of the word in the field: one moment at the start, and one after each symbol. */
  moments: Moment[];
  /** How many symbols the user has stepped through, which is the index of the moment shown. */
  symbolsRead: number;
  onRead: (count: number) => void;
}

export function Words({ session: { word, words }, update, run, moments, symbolsRead, onRead }: Props) {
  const asked = (run.lastSuccess?.request.options?.words ?? []) as string[];
  const verdictOf = (some: string) => run.lastSuccess?.value.verdicts[asked.indexOf(some)];
  const isAccepted = run.lastSuccess?.value.verdicts[0];
  const keep = (event: Event) => {
    event.preventDefault();
    if (word && !words.includes(word)) update({ words: [...words, word] });
  };
  const now = moments[symbolsRead];
  return (
    <section class="words" aria-label="Test words">
      <form class="row" onSubmit={keep}>
        <Input
          label="Test a word"
          value={word}
          placeholder="ε is the empty word"
          onInput={(typed) => update({ word: typed })}
        />
        <button type="submit" class="button" aria-disabled={!word || words.includes(word)}>
          Keep
        </button>
      </form>
      {run.hasFailed && <Problems problems={run.problems} />}
      {now && (
        <>
          <div class="row">
            <Button
              label="A symbol back"
              icon="back"
              look="bare"
              isDisabled={symbolsRead === 0}
              onClick={() => onRead(symbolsRead - 1)}
            />
            <Button
              label="A symbol on"
              icon="forward"
              look="bare"
              isDisabled={symbolsRead === moments.length - 1}
              onClick={() => onRead(symbolsRead + 1)}
            />
            <ol class="tape" aria-hidden="true">
              {moments.map(({ symbol }, position) => (
                <li
                  class={position === symbolsRead ? "now" : position < symbolsRead ? "read" : ""}
                  onClick={() => onRead(position)}
                >
                  {position === 0 ? "▸" : symbol}
                </li>
              ))}
            </ol>
            <strong class={`verdict ${isAccepted ? "accepted" : "rejected"}`} role="status">
              <Icon name={isAccepted ? "yes" : "close"} /> {isAccepted ? "Accepted" : "Rejected"}
            </strong>
          </div>
          <CurrentStates moment={now} symbolsRead={symbolsRead} isLast={symbolsRead === moments.length - 1} />
        </>
      )}
      <ul class="chips">
        {words.map((kept) => (
          <li key={kept} class={verdictOf(kept) === undefined ? "" : verdictOf(kept) ? "accepted" : "rejected"}>
            <button
              type="button"
              aria-pressed={kept === word}
              onClick={() => update({ word: kept === word ? "" : kept })}
            >
              <Verdict isAccepted={verdictOf(kept)} />
              {kept}
            </button>
            {kept === word && (
              <Button
                label={`Remove ${kept}`}
                icon="minus"
                look="bare"
                onClick={() => update({ words: words.filter((other) => other !== kept) })}
              />
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** An icon for whether a word is accepted, rejected or not tested yet. */
function Verdict({ isAccepted }: { isAccepted: boolean | undefined }) {
  const isUntested = isAccepted === undefined;
  return (
    <span role="img" aria-label={isUntested ? "not tested yet" : isAccepted ? "accepted" : "rejected"}>
      <Icon name={isUntested ? "minus" : isAccepted ? "yes" : "close"} />
    </span>
  );
}

/** A sentence that names the states that the automaton can be in at `moment`. */
function CurrentStates({ moment, symbolsRead, isLast }: { moment: Moment; symbolsRead: number; isLast: boolean }) {
  const { states, edges, symbol } = moment;
  const hasFinal = states.some(({ isFinal }) => isFinal);
  const [one, several] = hasFinal
    ? ["which is final", "of which at least one is final"]
    : ["which is not final", "of which none is final"];
  return (
    <p class="current-states" aria-live="polite">
      {symbolsRead === 0 ? (
        "At the start"
      ) : (
        <>
          After symbol {symbolsRead}, <code>{symbol}</code>
        </>
      )}
      {": "}
      {states.length === 0 && (edges.length > 0 ? "halfway along an edge." : "no run is left.")}
      {states.slice(0, MAX_NAMED_STATES).map(({ name }, position) => (
        <>
          {position === 0 ? "in " : ", "}
          <b>{name}</b>
        </>
      ))}
      {states.length > MAX_NAMED_STATES && " and others"}
      {states.length > 0 && (isLast ? `, ${states.length === 1 ? one : several}.` : ".")}
    </p>
  );
}
