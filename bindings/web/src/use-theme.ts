// The choice between light and dark colours.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { readStored, writeStored } from "./storage";

/** Returns whether the page is dark, and a function that toggles it. The default is the system's preference. */
export function useDarkMode(): [boolean, () => void] {
  const [query] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const [system, setSystem] = useState(query.matches ? "dark" : "light");
  const [chosen, setChosen] = useState(() => readStored("localStorage", "theme"));
  const isDark = (chosen || system) === "dark";
  useEffect(() => {
    query.onchange = () => setSystem(query.matches ? "dark" : "light");
  }, []);
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  }, [isDark]);
  const toggle = () => {
    const other = isDark ? "light" : "dark";
    // Toggling back to the system's preference clears the choice, so that the page follows the system again.
    const choice = other === system ? "" : other;
    writeStored("localStorage", "theme", choice);
    setChosen(choice);
  };
  return [isDark, toggle];
}
