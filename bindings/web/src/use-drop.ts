// Opening a file by dropping it on the page.

import { useEffect, useState } from "preact/hooks";

/** Calls `onFile` for a file that is dropped anywhere on the page. Returns whether one is being dragged over it. */
export function useDrop(onFile: (file: File) => void): boolean {
  const [isHovering, setHovering] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // The event is captured and stopped here, or else the editor would paste the file's text.
      event.preventDefault();
      event.stopPropagation();
      setHovering(event.type === "dragover");
      const file = event.dataTransfer.files[0];
      if (event.type === "drop" && file) onFile(file);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { capture: true, signal: controller.signal });
    }
    return () => controller.abort();
  }, []);
  return isHovering;
}
