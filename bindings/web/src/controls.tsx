// Buttons, fields, dialogs and other small components that several views share.

import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Choice, Problem } from "./compiler/types";

/** The SVG path of each icon, in a box of 24 × 24 units. */
const ICONS = {
  examples: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  open: "M3 19V5h6l2 2.5h8V11M3 19l3-8h16l-3 8z",
  download: "M12 4v11M7 10.5l5 5 5-5M4 20h16",
  share: "M10 14l4-4M8.5 11l-3 3a3.2 3.2 0 0 0 4.5 4.5l3-3M15.5 13l3-3A3.2 3.2 0 0 0 14 5.5l-3 3",
  practice: "M6 21V4M6 5h13l-3 4 3 4H6",
  help: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M9.5 9.5a2.5 2.5 0 1 1 3.6 2.2c-.8.5-1.1 1-1.1 1.8M12 17v.01",
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5M17.5 17.5L19 19M5 19l1.5-1.5M17.5 6.5L19 5",
  moon: "M20 14.5A8.5 8.5 0 1 1 9.5 4 7 7 0 0 0 20 14.5",
  options: "M4 8h9M17 8h3M4 16h3M11 16h9M15 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 14a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  close: "M6 6l12 12M18 6L6 18",
  yes: "M5 12.5l4.5 4.5L19 7.5",
  back: "M14.5 6l-6 6 6 6",
  forward: "M9.5 6l6 6-6 6",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  error: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7.5V13M12 16.5v.01",
  warning: "M12 4L2.5 20h19zM12 10v4.5M12 17.3v.01",
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  label: string;
  icon?: IconName;
  /** CSS classes. With `bare` only the icon shows, and with `shrinks` only the icon shows on a small screen. */
  look?: string;
  /** A disabled button ignores clicks but stays focusable, so that a keyboard user does not lose their place. */
  isDisabled?: boolean;
  onClick: () => void;
}

export function Button({ label, icon, look = "", isDisabled = false, onClick }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={icon && label}
      aria-label={label}
      aria-disabled={isDisabled}
      onClick={isDisabled ? undefined : onClick}
    >
      {icon && <Icon name={icon} />}
      <span class="label">{label}</span>
    </button>
  );
}

interface SelectProps {
  label: string;
  value: string;
  choices: Choice[];
  onChange: (name: string) => void;
}

/** A labelled drop-down menu, which shows each choice's description and reports its name. */
export function Select({ label, value, choices, onChange }: SelectProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {choices.map(({ name, about }) => (
          <option key={name} value={name}>
            {about.replaceAll("`", "")}
          </option>
        ))}
      </select>
    </div>
  );
}

interface InputProps {
  label: string;
  value: string;
  placeholder?: string;
  onInput: (text: string) => void;
}

/** A labelled text field for words and names, with automatic capitals and corrections turned off. */
export function Input({ label, value, placeholder, onInput }: InputProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        value={value}
        placeholder={placeholder}
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}

export function Checkbox(props: { label: string; isOn: boolean; onChange: (isOn: boolean) => void }) {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={props.isOn} onChange={(event) => props.onChange(event.currentTarget.checked)} />
      {props.label}
    </label>
  );
}

interface TabsProps {
  label: string;
  look: string;
  tabs: { name: string; about?: string | undefined; content: ComponentChildren }[];
  selected: string;
  onSelect: (name: string) => void;
}

/** A row of tabs. The Tab key stops at the row only once, and the arrow keys move between its tabs. */
export function Tabs({ label, look, tabs, selected, onSelect }: TabsProps) {
  const onArrowKey = (event: KeyboardEvent, position: number) => {
    const wanted = { ArrowLeft: position - 1, ArrowRight: position + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const siblings = [...((event.currentTarget as HTMLElement).parentElement?.children ?? [])] as HTMLElement[];
    const next = siblings.at(wanted % siblings.length);
    next?.focus();
    next?.click();
  };
  return (
    <div role="tablist" aria-label={label} class={look}>
      {tabs.map(({ name, about, content }, position) => (
        <button
          key={name}
          type="button"
          role="tab"
          title={about}
          aria-selected={name === selected}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
          onKeyDown={(event) => onArrowKey(event, position)}
        >
          {content}
        </button>
      ))}
    </div>
  );
}

/** Shows a message from the compiler, with the parts between backticks as code. */
export function Message({ text }: { text: string }) {
  return <>{text.split(/`([^`]+)`/).map((piece, position) => (position % 2 ? <code>{piece}</code> : piece))}</>;
}

/** One error or warning, with its icon and help text. */
export function ProblemText({ problem }: { problem: Problem }) {
  return (
    <span class={`problem ${problem.severity}`}>
      <Icon name={problem.severity === "error" ? "error" : "warning"} />
      <span>
        <Message text={problem.message} />
        {problem.help && (
          <small>
            <Message text={problem.help} />
          </small>
        )}
      </span>
    </span>
  );
}

/** A notice with the first five errors, or with the first five warnings if there is no error. */
export function Problems({ problems, children }: { problems: Problem[]; children?: ComponentChildren }) {
  const errors = problems.filter(({ severity }) => severity === "error");
  if (problems.length === 0) return null;
  return (
    <div class="notice" role="status">
      {(errors.length > 0 ? errors : problems).slice(0, 5).map((problem) => (
        <ProblemText problem={problem} />
      ))}
      {children}
    </div>
  );
}

interface DialogProps {
  title: string;
  look?: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal dialog. It focuses its first control, and returns the focus to where it was when it closes. */
export function Dialog({ title, look = "", onClose, children }: DialogProps) {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    element?.querySelector<HTMLElement>(".body :is(button, input, select, textarea)")?.focus();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  // A press on the backdrop has the dialog element itself as its target.
  const closeOutside = (event: MouseEvent) => {
    if (event.target === dialog.current) onClose();
  };
  return (
    <dialog ref={dialog} class={look} aria-labelledby={id} onCancel={onClose} onMouseDown={closeOutside}>
      <header>
        <h2 id={id}>{title}</h2>
        <Button label="Close" icon="close" look="bare" onClick={onClose} />
      </header>
      <div class="body">{children}</div>
    </dialog>
  );
}

/** A read-only text field with a button that copies it. */
export function CopyField({ label, text }: { label: string; text: string }) {
  const [field, [copied, setCopied]] = [useRef<HTMLInputElement>(null), useState<string>()];
  const copy = async () => {
    // If the browser refuses access to the clipboard, the text is at least selected.
    field.current?.select();
    await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  return (
    <div class="copy">
      <input
        ref={field}
        type="text"
        readOnly
        aria-label={label}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <Button
        label={copied === text ? "Copied" : "Copy"}
        look="primary"
        onClick={() => void copy().catch(() => undefined)}
      />
    </div>
  );
}

/**
 * Turns the compiler's SVG or HTML into an element. Use it only for such markup, in which the compiler has escaped all
 * of the user's text.
 */
export function parseMarkup(markup: string, selector: "svg" | "table"): Element {
  return new DOMParser().parseFromString(markup, "text/html").querySelector(selector) ?? document.createElement("p");
}

/** As in "1 state" or "1,200 states". */
export function countWithNoun(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
