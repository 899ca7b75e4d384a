// Holds the session as component state, and keeps the address and the browser's storage in step with it.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Menus } from "./compiler/types";
import { type Session, TYPING_PAUSE, type Update } from "./session";
import { restore, showInAddress, store } from "./storage";

/** The address is updated this long after the last change, since browsers limit how often it may change. */
const ADDRESS_DELAY_MS = 400;

/** The current session, and the ways to change it. */
export interface SessionHandle {
  session: Session;
  /** The session's text as it was at the last pause in typing. */
  specToCompile: string;
  update: Update;
  /** Sets the text after a keystroke. It is compiled once the typing pauses. */
  type: (spec: string) => void;
  /** Switches to another session, such as an example. The browser's back button returns to the current one. */
  replace: (session: Session) => void;
}

export function useSession(menus: Menus): SessionHandle {
  const [session, setSession] = useState(() => restore(menus));
  // While the user types, this is the text from before they began. Otherwise it is undefined.
  const [specBeforeTyping, setSpecBeforeTyping] = useState<string>();
  const [restored, typingTimer, isSaved] = [useRef(session), useRef(0), useRef(true)];

  useLayoutEffect(() => {
    // Merely opening a link must not overwrite the work that is stored.
    if (session === restored.current) return;
    isSaved.current = store(session);
    const timer = setTimeout(() => showInAddress(session), ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [session]);

  useEffect(() => {
    const onHashChange = () => {
      restored.current = restore(menus);
      setSpecBeforeTyping(undefined);
      setSession(restored.current);
    };
    const warnIfUnsaved = (event: Event) => {
      if (!isSaved.current) event.preventDefault();
    };
    addEventListener("hashchange", onHashChange);
    addEventListener("beforeunload", warnIfUnsaved);
    return () => {
      removeEventListener("hashchange", onHashChange);
      removeEventListener("beforeunload", warnIfUnsaved);
    };
  }, []);

  return {
    session,
    specToCompile: specBeforeTyping ?? session.spec,
    update(change) {
      setSession((before) => ({ ...before, ...change }));
    },
    type(spec) {
      setSpecBeforeTyping((earlier) => earlier ?? session.spec);
      setSession((before) => ({ ...before, spec }));
      clearTimeout(typingTimer.current);
      typingTimer.current = window.setTimeout(() => setSpecBeforeTyping(undefined), TYPING_PAUSE);
    },
    replace(next) {
      showInAddress(session);
      showInAddress(next, true);
      setSpecBeforeTyping(undefined);
      setSession(next);
    },
  };
}
