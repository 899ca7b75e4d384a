// Calls the WebAssembly module, as the host of wasm-minimal-protocol (the protocol of Typst's plugins).
// bindings/wasm/src/lib.rs describes the requests and replies.

import type { Action, Actions, Problem } from "./types";

/** Settings, by the names of the command line's flags. `null` leaves a setting out. */
export type Options = Record<string, string | number | boolean | null | readonly (string | number)[]>;

/** One job for the compiler: an action on an input, such as the text of a spec. */
export interface Request<A extends Action = Action> {
  action: A;
  options?: Options;
  input?: string | Uint8Array;
  /** The input's file name. Its extension tells the format, unless `from` is among the options. */
  file?: string;
}

/** The compiler's decoded answer to a request. */
export interface Reply<A extends Action> {
  /** `null` after a failure. */
  value: Actions[A] | null;
  problems: Problem[];
  /** Outputs such as pictures, one after the other. `value` refers to them by byte ranges. */
  attachments: Uint8Array<ArrayBuffer>;
}

/** Runs a request synchronously, and returns the reply for `decode` to read. */
export type Call = (request: Request) => Uint8Array<ArrayBuffer>;

/** What the WebAssembly module exports. */
interface Exports {
  memory: WebAssembly.Memory;
  call(requestLength: number, inputLength: number): number;
}

/** Makes an instance of the module, with a memory of its own. */
export async function instantiate(module: WebAssembly.Module): Promise<Call> {
  // The module is passed only the lengths of its arguments. It then calls the first import below to fetch their bytes,
  // and the second to hand over its result. Pointers arrive as signed numbers, hence `>>> 0`.
  let parts: Uint8Array[] = [];
  let result = new Uint8Array();
  const instance = await WebAssembly.instantiate(module, {
    typst_env: {
      wasm_minimal_protocol_write_args_to_buffer(pointer: number) {
        let offset = pointer >>> 0;
        for (const part of parts) {
          new Uint8Array(exports.memory.buffer).set(part, offset);
          offset += part.length;
        }
      },
      wasm_minimal_protocol_send_result_to_host(pointer: number, length: number) {
        result = new Uint8Array(exports.memory.buffer, pointer >>> 0, length >>> 0).slice();
      },
    },
  });
  const exports = instance.exports as unknown as Exports;
  const encoder = new TextEncoder();
  return ({ input = "", ...request }) => {
    const header = encoder.encode(JSON.stringify({ host: "web", ...request }, wellFormed));
    const contents = typeof input === "string" ? encoder.encode(input) : input;
    parts = [header, contents];
    exports.call(header.length, contents.length);
    return result;
  };
}

/** A JSON replacer that replaces lone surrogates, which JSON can hold but Rust's strings cannot. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

/** Splits a reply into its parts: a 4-byte length, that many bytes of JSON, and the attachments. */
export function decode<A extends Action>(bytes: Uint8Array<ArrayBuffer>): Reply<A> {
  const end = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, end))) as Omit<Reply<A>, "attachments">;
  return { ...header, attachments: bytes.subarray(end) };
}

/** The attachment in the given byte range, as text. */
export function attachedText(attachments: Uint8Array, [start, end]: readonly [number, number]): string {
  return new TextDecoder().decode(attachments.subarray(start, end));
}
