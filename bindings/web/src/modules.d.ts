// Types for what the bundler supplies: specs imported as text, style sheets, and the worker's code.

declare module "*.fsa" {
  const text: string;
  export default text;
}

declare module "*.css";

/** The bundle of compiler/worker.ts, which bundle.ts puts in. */
declare const WORKER_SOURCE: string;
