// The divider between the editor and the result, which the pointer or the arrow keys move.

import { useLayoutEffect, useState } from "preact/hooks";

import { readStored, writeStored } from "./storage";

/** The editor's share of the window's width, in percent. */
const [MIN_SHARE, DEFAULT_SHARE, MAX_SHARE] = [20, 35, 65];

export function Splitter() {
  const [share, setShare] = useState(() => Number(readStored("localStorage", "split")) || DEFAULT_SHARE);
  useLayoutEffect(() => document.documentElement.style.setProperty("--split", `${share}%`), [share]);
  const moveTo = (wanted: number) => {
    const bounded = Math.max(MIN_SHARE, Math.min(MAX_SHARE, wanted));
    writeStored("localStorage", "split", String(bounded));
    setShare(bounded);
  };
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Width of the editor"
      aria-orientation="vertical"
      aria-valuenow={Math.round(share)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
      }}
      onKeyDown={(event) => moveTo(share + ({ ArrowLeft: -3, ArrowRight: 3 }[event.key] ?? 0))}
    />
  );
}
