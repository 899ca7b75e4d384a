// The web worker that runs the compiler. Its first message is the WebAssembly module, and each later one is a request.
// It answers each request with the encoded reply, or with `null` if the module trapped.

import { type Call, instantiate, type Request } from "./module";

let ready: Promise<Call> | undefined;

async function answer(call: Promise<Call>, request: Request) {
  try {
    const reply = (await call)(request);
    postMessage(reply, { transfer: [reply.buffer] });
  } catch {
    postMessage(null);
  }
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if (ready) {
    void answer(ready, data as Request);
  } else {
    ready = instantiate(data);
  }
};
