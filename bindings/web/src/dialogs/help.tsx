// The Help dialog: samples of the spec language, the keyboard shortcuts and the licences.

import { useCompiler } from "../compiler/hooks";
import { Dialog, Message } from "../controls";

const SAMPLES: [title: string, spec: string][] = [
  [
    "Automata",
    `nfa name {          # or dfa
  start p
  final q, r
  p -> q : a, b     # a or b
  q -> r : ε        # reads nothing
  r -> r : [0-9]    # any digit
  accept a, b7      # always checked
  reject "", ab
}`,
  ],
  [
    "Expressions, grammars and words",
    `regex one { match (a|b)* abb }
regex two { textbook (a+b)*abb }
regex phone { pattern /\\d{3}-\\d{4}/ }
regex rest { match !@one & .* b }

grammar g { S -> a S | b }
lexicon pets { words cat, dog }
suffixes fruit { text banana }`,
  ],
  [
    "Longer symbols",
    `dfa phrase {
  alphabet ART NN
  start 1; final 3
  1 -> 2 : ART; 2 -> 3 : NN
}`,
  ],
  [
    "Figures",
    `nfa shown {
  start p; final q; p -> q : a
  place q (1, -0.5)
  label p "q_{even}"; mark q : red
}`,
  ],
];

const KEYS: [keys: string, effect: string][] = [
  ["`Tab`", "Goes from control to control, and out of the editor."],
  ["`←` `→`", "Choose a stage or a state, or turn the pages of a lesson."],
  ["`Shift` + arrow", "Moves the chosen state."],
  ["`F8`", "Goes to the next problem."],
  ["`Ctrl` + `Enter`", "Checks your answer to a task."],
  ["`Ctrl` + `S`", "Downloads your text."],
];

/** A spec with syntax highlighting. The text between the highlighted ranges stays plain. */
function HighlightedSpec({ spec }: { spec: string }) {
  const pieces = useCompiler().highlight(spec);
  return (
    <pre class="spec">
      {pieces.map(([from, to, kind], position) => [
        spec.slice(pieces[position - 1]?.[1] ?? 0, from),
        <span class={kind}>{spec.slice(from, to)}</span>,
      ])}
      {spec.slice(pieces.at(-1)?.[1])}
    </pre>
  );
}

export function HelpDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Help" look="wide" onClose={onClose}>
      <p>
        fsac compiles finite automata, and shows each step on the way to the minimal DFA. It runs in this page, and
        sends nothing anywhere. Save the page to use it offline. Drop a JFLAP, DOT, table or word-list file on it to
        open that.
      </p>
      <div class="samples">
        {SAMPLES.map(([title, spec]) => (
          <section>
            <h3>{title}</h3>
            <HighlightedSpec spec={spec} />
          </section>
        ))}
      </div>
      <dl class="keys">
        {KEYS.map(([keys, effect]) => (
          <div>
            <dt>
              <Message text={keys} />
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
      <details>
        <summary>Licences</summary>
        <pre>{document.getElementById("licences")?.textContent}</pre>
      </details>
    </Dialog>
  );
}
