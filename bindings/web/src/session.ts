// The session is the editor's text and all settings: everything that a link carries and a reload keeps. This file
// defines it, and converts it to and from a URL fragment.

import type { Choice, Menus } from "./compiler/types";

/** How many milliseconds after the last keystroke the text is compiled. */
export const TYPING_PAUSE = 100;

/** A task that a teacher has set with a practice link. */
export interface Practice {
  /** The wording of the task. */
  task: string;
  /** The spec that holds the reference solution. */
  reference: string;
  /** The name of the reference's block in that spec. */
  name: string;
  /** What the answer must be besides having the right language, as for `--require`. */
  require: string[];
}

/**
 * The keys are those of the URL fragment. Where the command line has a flag for a setting, the key is that flag's name.
 * An empty string leaves the choice to the compiler.
 */
export const DEFAULT_SESSION = {
  spec: "",
  from: "fsa",
  name: "",
  view: "automaton",
  stage: "source",
  epsilon: "",
  names: "",
  complete: false,
  subscripts: false,
  "max-states": 200_000,
  /** The word whose runs are shown. */
  word: "",
  /** The test words that the user has kept. */
  words: [] as string[],
  algorithm: "",
  states: [] as string[],
  steps: "",
  order: "",
  duplicates: false,
  lang: "en",
  /** The page of the lesson, counted from 1. */
  page: 1,
  practice: null as Practice | null,
};

export type Session = typeof DEFAULT_SESSION;
/** Changes some fields of the session. */
export type Update = (change: Partial<Session>) => void;

/** The URL fragment, with its `#`. It has the spec, and each setting that differs from its default. */
export function toFragment(session: Session): string {
  const fields = new URLSearchParams();
  for (const [key, value] of Object.entries(session)) {
    if (Array.isArray(value)) {
      for (const item of value) fields.append(key, item);
    } else if (value !== DEFAULT_SESSION[key as keyof Session] || key === "spec") {
      fields.set(key, typeof value === "object" ? encodePractice(value as Practice) : String(value));
    }
  }
  return `#${fields.toString()}`;
}

/** Reads a URL fragment. A link may come from anyone or be cut short, so an invalid value gets its default. */
export function fromFragment(fragment: string, menus: Menus): Session {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = (key: "spec" | "name" | "word" | "steps") => fields.get(key) ?? DEFAULT_SESSION[key];
  const choice = (key: "from" | "stage" | "epsilon" | "names" | "algorithm" | "order" | "lang") =>
    findChoice(menus[key], fields.get(key)) ?? DEFAULT_SESSION[key];
  const count = (key: "max-states" | "page") => {
    const number = Number(fields.get(key));
    return Number.isSafeInteger(number) && number > 0 ? number : DEFAULT_SESSION[key];
  };
  const states = fields.getAll("states");
  const practice = decodePractice(fields.get("practice") ?? "", menus);
  const isTruncated = fields.has("practice") && !practice && !fields.has("spec");
  return {
    spec: isTruncated
      ? "# This practice link is not whole. Copy all of it, and open it again.\n"
      : text("spec").replace(/\r\n?/g, "\n"),
    from: choice("from"),
    name: text("name"),
    view: fields.get("view") === "lesson" ? "lesson" : DEFAULT_SESSION.view,
    stage: choice("stage"),
    epsilon: choice("epsilon"),
    names: choice("names"),
    complete: fields.get("complete") === "true",
    subscripts: fields.get("subscripts") === "true",
    "max-states": count("max-states"),
    word: text("word"),
    words: [...new Set(fields.getAll("words"))],
    algorithm: choice("algorithm"),
    states: states.length === 2 ? states : [],
    steps: text("steps"),
    order: choice("order"),
    duplicates: fields.get("duplicates") === "true",
    lang: choice("lang"),
    page: count("page"),
    practice,
  };
}

/** The address of this page with another fragment. */
export function linkTo(fragment: string): string {
  return location.href.replace(/#.*/s, "") + fragment;
}

/** Returns `name` if it is one of the menu's choices. */
function findChoice(menu: Choice[], name: unknown): string | undefined {
  return menu.find((choice) => choice.name === name)?.name;
}

/** Encodes a task as Base64url, so that nobody reads the answer in the address bar by accident. It is not secret. */
export function encodePractice(practice: Practice): string {
  const bytes = new TextEncoder().encode(JSON.stringify(practice));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undoes `encodePractice`, or returns `null` if the text is damaged. */
function decodePractice(encoded: string, menus: Menus): Practice | null {
  try {
    const bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const { task, reference, name, require } = JSON.parse(new TextDecoder().decode(bytes)) as Record<string, unknown>;
    if (typeof task !== "string" || typeof reference !== "string" || typeof name !== "string") return null;
    const required = (require as unknown[]).flatMap((wanted) => findChoice(menus.require, wanted) ?? []);
    return { task, reference, name, require: required };
  } catch {
    return null;
  }
}
