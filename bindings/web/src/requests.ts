// Turns the session into the options of requests to the compiler.

import type { Success } from "./compiler/hooks";
import type { Options } from "./compiler/module";
import type { Block, Menus } from "./compiler/types";
import type { Session } from "./session";

/** The block and stage that the page shows, from the last text that had no errors. */
export interface ViewedBlock {
  /** That text, which may be older than the editor's. */
  input: string;
  block: Block;
  stage: string;
  /** The options with which the compiler finds this block in `input`. */
  readOptions: Options;
}

/** The size limits for every request that builds an automaton. */
export function limitsOf(session: Session): Options {
  // The user sets only the limit on states. As in the library's defaults, several transitions are allowed per state.
  return { "max-states": session["max-states"], "max-transitions": 25 * Math.max(session["max-states"], 100_000) };
}

/** The block and stage that the session names, or defaults if the checked text does not have them. */
export function viewedBlockOf(checked: Success<"check">, session: Session): ViewedBlock | undefined {
  // The default is the last block: it can use the earlier ones, so it is most likely the point of the spec.
  const block = checked.value.find(({ name }) => name === session.name) ?? checked.value.at(-1);
  if (!block) return undefined;
  return {
    input: checked.request.input as string,
    block,
    stage: block.stages.find((stage) => stage === session.stage) ?? block.stages[0] ?? "min",
    readOptions: {
      ...limitsOf(session),
      from: checked.request.options?.from ?? null,
      name: block.name,
      assertions: false,
    },
  };
}

/** The options that build one stage of the viewed block. */
export function stageOptions(viewed: ViewedBlock, session: Session, stage = viewed.stage): Options {
  return {
    ...viewed.readOptions,
    stage,
    epsilon: session.epsilon || null,
    names: session.names || null,
    // Only a DFA can be completed with a trap state, and the earlier stages may be NFAs.
    complete: session.complete && ["dfa", "trie", "min"].includes(stage),
    subscripts: session.subscripts || null,
  };
}

/** The options for the chosen lesson. Settings that do not apply to its algorithm are left out. */
export function lessonOptions(viewed: ViewedBlock, session: Session, menus: Menus): Options {
  const comparesStates = session.states.length === 2;
  const algorithm = comparesStates ? undefined : menus.algorithm.find(({ name }) => name === session.algorithm);
  // A lesson that runs a word needs one, so it gets ε by default. For the Tarjan lesson the word is optional.
  const word = algorithm?.runsWord ? session.word || "ε" : algorithm?.name === "tarjan" ? session.word : "";
  const isSearch = algorithm?.name === "dfs" || algorithm?.name === "bfs";
  return {
    ...viewed.readOptions,
    order: isSearch ? session.order || "alphabet" : null,
    duplicates: isSearch && session.duplicates,
    subscripts: session.subscripts,
    algorithm: algorithm?.name ?? null,
    states: comparesStates ? session.states : null,
    word: word || null,
    steps: session.steps || null,
    epsilon: session.epsilon || null,
    lang: session.lang,
  };
}
