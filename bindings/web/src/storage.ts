// Saves the session, so that a reload loses nothing. It is kept in three places:
//
// The address has it as a fragment, unless that is too long. `sessionStorage` has this tab's newest session, since the
// address is updated only after a pause. `localStorage` has the last session of any tab, and the last attempt at each
// practice task, for a later visit.

import type { Menus } from "./compiler/types";
import { FIRST_EXAMPLE, sessionOf } from "./examples";
import { encodePractice, fromFragment, type Session, toFragment } from "./session";

/** A longer fragment is not put into the address, because some browsers would refuse it. */
export const MAX_FRAGMENT_LENGTH = 60_000;

type StorageArea = "localStorage" | "sessionStorage";

/** Returns `null` if the key is missing or storage is switched off. The address then still holds the session. */
export function readStored(area: StorageArea, key: string): string | null {
  try {
    return window[area].getItem(`fsac ${key}`);
  } catch {
    return null;
  }
}

/** Returns whether the value was stored, since storage may be switched off or full. */
export function writeStored(area: StorageArea, key: string, value: string): boolean {
  try {
    window[area].setItem(`fsac ${key}`, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * The fragment that this page last read from the address or wrote to it. If the address has a different one, the user
 * has followed a link that is not yet restored, and it must not be overwritten.
 */
let knownFragment = "";

/**
 * The session to show for the current address. An address without a fragment gives the last stored session, or else the
 * first example. A practice link gives the student's last attempt, or else a template for the answer.
 */
export function restore(menus: Menus): Session {
  knownFragment = location.hash;
  // The address lags behind typing. If this tab stored a session under the same address, that one may be newer.
  const isSameAddress = readStored("sessionStorage", "address") === location.hash;
  const fragment =
    (isSameAddress ? readStored("sessionStorage", "session") : null) ??
    (location.hash || readStored("localStorage", "session"));
  if (!fragment) return sessionOf(FIRST_EXAMPLE);
  const session = fromFragment(fragment, menus);
  if (!session.practice || new URLSearchParams(fragment.slice(1)).has("spec")) return session;
  const attempt = readStored("localStorage", `practice ${encodePractice(session.practice)}`);
  return attempt ? fromFragment(attempt, menus) : { ...session, spec: answerTemplate(session.practice.require) };
}

/** The spec from which a student starts: a `dfa` block if the task has any requirement, and else an `nfa` block. */
function answerTemplate(required: string[]): string {
  const kind = required.length > 0 ? "dfa" : "nfa";
  return `${kind} answer {\n  start q0\n  final q0\n\n  # An edge is FROM -> TO : SYMBOLS, as in\n  # q0 -> q1 : a, b\n\n}\n`;
}

/** Saves the session in the browser's storage. Returns whether a reload would find it, there or in the address. */
export function store(session: Session): boolean {
  const fragment = toFragment(session);
  writeStored("localStorage", session.practice ? `practice ${encodePractice(session.practice)}` : "session", fragment);
  const isKept =
    writeStored("sessionStorage", "session", fragment) && writeStored("sessionStorage", "address", knownFragment);
  return isKept || fragment.length <= MAX_FRAGMENT_LENGTH;
}

/** Writes the session to the address. `isNewEntry` adds a history entry, so that the back button undoes the change. */
export function showInAddress(session: Session, isNewEntry = false) {
  if (location.hash !== knownFragment) return;
  const fragment = toFragment(session);
  const address = location.href.replace(/#.*/s, "") + (fragment.length > MAX_FRAGMENT_LENGTH ? "" : fragment);
  history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
  knownFragment = location.hash;
  store(session);
}
