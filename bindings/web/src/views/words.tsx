import type { Answer } from "../compiler/hooks";
import type { Moment } from "../compiler/types";
import { Button, Icon, Input, Problems } from "../controls";
import type { Session, Update } from "../session";

const MOST_NAMED = 24;

interface Props {
  session: Session;
  update: Update;
  /** About the word in the field, and then those that are kept. */
  run: Answer<"run">;
  moments: Moment[];
  read: number;
  onRead: (count: number) => void;
}

export function Words({ session: { word, words }, update, run, moments, read, onRead }: Props) {
  const asked = (run.good?.request.options?.words ?? []) as string[];
  const verdictOf = (some: string) => run.good?.value.verdicts[asked.indexOf(some)];
  const isAccepted = run.good?.value.verdicts[0];
  const keep = (event: Event) => {
    event.preventDefault();
    if (word && !words.includes(word)) update({ words: [...words, word] });
  };
  const now = moments[read];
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
              isIdle={read === 0}
              onClick={() => onRead(read - 1)}
            />
            <Button
              label="A symbol on"
              icon="forward"
              look="bare"
              isIdle={read === moments.length - 1}
              onClick={() => onRead(read + 1)}
            />
            <ol class="tape" aria-hidden="true">
              {moments.map(({ symbol }, position) => (
                <li class={position === read ? "now" : position < read ? "read" : ""} onClick={() => onRead(position)}>
                  {position === 0 ? "▸" : symbol}
                </li>
              ))}
            </ol>
            <strong class={`verdict ${isAccepted ? "accepted" : "rejected"}`} role="status">
              <Icon name={isAccepted ? "yes" : "close"} /> {isAccepted ? "Accepted" : "Rejected"}
            </strong>
          </div>
          <Whereabouts moment={now} read={read} isLast={read === moments.length - 1} />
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

function Verdict({ isAccepted }: { isAccepted: boolean | undefined }) {
  const isOpen = isAccepted === undefined;
  return (
    <span role="img" aria-label={isOpen ? "not tested yet" : isAccepted ? "accepted" : "rejected"}>
      <Icon name={isOpen ? "minus" : isAccepted ? "yes" : "close"} />
    </span>
  );
}

function Whereabouts({ moment, read, isLast }: { moment: Moment; read: number; isLast: boolean }) {
  const { states, edges, symbol } = moment;
  const hasFinal = states.some(({ isFinal }) => isFinal);
  const [one, several] = hasFinal
    ? ["which is final", "of which at least one is final"]
    : ["which is not final", "of which none is final"];
  return (
    <p class="whereabouts" aria-live="polite">
      {read === 0 ? (
        "At the start"
      ) : (
        <>
          After symbol {read}, <code>{symbol}</code>
        </>
      )}
      {": "}
      {states.length === 0 && (edges.length > 0 ? "halfway along an edge." : "no run is left.")}
      {states.slice(0, MOST_NAMED).map(({ name }, position) => (
        <>
          {position === 0 ? "in " : ", "}
          <b>{name}</b>
        </>
      ))}
      {states.length > MOST_NAMED && " and others"}
      {states.length > 0 && (isLast ? `, ${states.length === 1 ? one : several}.` : ".")}
    </p>
  );
}
