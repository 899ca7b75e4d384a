// Preact hooks through which components send requests to the compiler.

import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";

import type { Compiler } from "./client";
import type { Reply, Request } from "./module";
import type { Action, Actions, Problem } from "./types";

export const CompilerContext = createContext<Compiler | null>(null);

export function useCompiler(): Compiler {
  return useContext(CompilerContext) as Compiler;
}

/** A request that succeeded, with its result. */
export interface Success<A extends Action> {
  request: Request<A>;
  value: Actions[A];
  attachments: Uint8Array;
}

/** What a component knows about the request that it keeps up to date with `useRequest`. */
export interface RequestState<A extends Action> {
  /** The last request that succeeded, which need not be the newest. */
  lastSuccess: Success<A> | undefined;
  /** The problems of the last reply, whether it succeeded or not. */
  problems: Problem[];
  /** Whether the last reply was a failure. */
  hasFailed: boolean;
  /** Whether the current request has no reply yet. The other fields are then about an earlier request. */
  isPending: boolean;
}

/** Sends `request` whenever it changes, and cancels the previous one. For `null`, nothing is sent. */
export function useRequest<A extends Action>(request: Request<A> | null): RequestState<A> {
  const compiler = useCompiler();
  const [last, setLast] = useState<{
    key: string;
    input: unknown;
    reply: Reply<A>;
    lastSuccess: Success<A> | undefined;
  }>();
  // Requests are compared as JSON. The input may be large, so it is left out and compared on its own.
  const [key, input] = [JSON.stringify(request && { ...request, input: null }), request?.input];
  const isAnswered = last?.key === key && last.input === input;
  // A layout effect starts the work before the next frame rather than after it.
  useLayoutEffect(() => {
    if (!request || isAnswered) return;
    const controller = new AbortController();
    void compiler.call(request, controller.signal).then((reply) => {
      const lastSuccess =
        reply.value === null ? undefined : { request, value: reply.value, attachments: reply.attachments };
      setLast((before) => ({ key, input, reply, lastSuccess: lastSuccess ?? before?.lastSuccess }));
    });
    return () => controller.abort();
  }, [key, input]);
  return {
    lastSuccess: last?.lastSuccess,
    problems: last?.reply.problems ?? NO_PROBLEMS,
    hasFailed: last?.reply.value === null,
    isPending: request !== null && !isAnswered,
  };
}

/** One shared array, so that effects that depend on `problems` do not run again on each render. */
const NO_PROBLEMS: Problem[] = [];
