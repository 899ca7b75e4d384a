// The entry point: starts the compiler and renders the page.

import "./styles/base.css";
import "./styles/layout.css";
import "./styles/editor.css";
import "./styles/automaton.css";
import "./styles/lesson.css";
import "./styles/dialogs.css";

import { render } from "preact";

import { App } from "./app";
import { Compiler } from "./compiler/client";
import { CompilerContext } from "./compiler/hooks";

/** Compiles the WebAssembly module, which bundle.ts has put into the page as gzipped Base64. */
async function embeddedModule(): Promise<WebAssembly.Module> {
  const binary = atob(document.getElementById("module")?.textContent ?? "");
  const packed = new Uint8Array(binary.length);
  for (let position = 0; position < binary.length; position++) packed[position] = binary.charCodeAt(position);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

async function start(root: HTMLElement) {
  try {
    const compiler = await Compiler.start(await embeddedModule(), WORKER_SOURCE);
    root.replaceChildren();
    render(
      <CompilerContext.Provider value={compiler}>
        <App />
      </CompilerContext.Provider>,
      root,
    );
  } catch (error) {
    const message = `The playground needs a current browser with WebAssembly. ${String(error)}`;
    root.replaceChildren(Object.assign(document.createElement("p"), { className: "splash", textContent: message }));
  }
}

void start(document.getElementById("root") as HTMLElement);
