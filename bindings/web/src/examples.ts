// The specs that the Examples dialog offers.

import combs from "../../../specs/combs.fsa";
import confluent from "../../../specs/confluent.fsa";
import dababd from "../../../specs/dababd.fsa";
import nounPhrase from "../../../specs/noun_phrase.fsa";
import { DEFAULT_SESSION, type Session } from "./session";

/** A spec with a title, and the settings with which it opens. */
export type Example = Partial<Session> & { title: string; spec: string };

/** What the page shows on a first visit. */
export const FIRST_EXAMPLE: Example = {
  title: "An NFA that guesses",
  words: ["ab", "bbab", "aba"],
  spec: `# The words over a and b that end in ab.
# Edit this, and the figure follows.
nfa ends_in_ab {
  start q0
  final q2

  # An edge is FROM -> TO : SYMBOLS.
  q0 -> q0 : a, b
  q0 -> q1 : a
  q1 -> q2 : b
}
`,
};

export const EXAMPLES: Example[] = [
  FIRST_EXAMPLE,
  {
    title: "ε edges and classes",
    words: ["42", "-0.5", "1."],
    spec: `# Decimal numbers. ε reads nothing,
# and [0-9] any one digit.
nfa decimal {
  start sign
  final int, frac

  sign -> first : +, -, ε
  first -> int : [0-9]
  int -> int : [0-9]
  int -> dot : .
  dot -> frac : [0-9]
  frac -> frac : [0-9]
}
`,
  },
  {
    title: "A DFA to minimize",
    words: ["0110", "1", "ε"],
    spec: `# An even number of ones, with two states
# too many. See the stage "min".
dfa even {
  start a
  final a, c

  a -> a : 0
  a -> b : 1
  b -> b : 0
  b -> c : 1
  c -> c : 0
  c -> d : 1
  d -> d : 0
  d -> a : 1
}
`,
  },
  {
    title: "A textbook expression",
    stage: "min",
    words: ["abb", "babb", "abba"],
    spec: `# As in textbooks, + is choice. The stage
# "source" is Thompson's construction.
regex ends_in_abb {
  textbook (a+b)*abb
}
`,
  },
  {
    title: "A programmer's pattern",
    stage: "min",
    words: ["09:30", "24:00"],
    spec: `# Times of day. The pattern matches
# the whole word.
regex time {
  pattern /([01]\\d|2[0-3]):[0-5]\\d/
}
`,
  },
  {
    title: "A regular grammar",
    words: ["aab", "abb", "ba"],
    spec: `# Some a, then at least one b.
# The first rule names the start.
grammar a_then_b {
  S -> a S | b B
  B -> b B | ε
}
`,
  },
  {
    title: "Two languages at once",
    name: "both",
    stage: "min",
    words: ["aab", "ab"],
    spec: `# @ stands for a block above. Besides &,
# there are |, - and ! for the complement.
regex even_a { match (b* a b* a)* b* }
regex ends_in_b { match (a|b)* b }

regex both { match @even_a & @ends_in_b }
`,
  },
  { title: "Symbols that are words", words: ["ART ADJA NN", "ART GPRT NN"], spec: nounPhrase },
  {
    title: "A lexicon",
    stage: "min",
    words: ["walked", "talker"],
    spec: `# The trie shares beginnings, and the
# minimal automaton endings too.
lexicon verbs {
  words talk, talks, talked,
        walk, walks, walked
}
`,
  },
  { title: "Editing a lexicon", stage: "min", algorithm: "edit", spec: confluent },
  { title: "A Tarjan table", stage: "trie", algorithm: "tarjan", spec: combs },
  { title: "The subwords of a text", stage: "min", spec: dababd },
];

export function sessionOf({ title: _, ...example }: Example): Session {
  return { ...DEFAULT_SESSION, ...example };
}
