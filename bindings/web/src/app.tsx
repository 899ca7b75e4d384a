// The whole page: the toolbar, the editor, the automaton or lesson beside it, and whichever dialog is open.

import { useEffect, useRef, useState } from "preact/hooks";

import { useRequest, useCompiler } from "./compiler/hooks";
import { Button, Icon, Select, Tabs } from "./controls";
import { DownloadDialog, saveSpec } from "./dialogs/download";
import { ExamplesDialog } from "./dialogs/examples";
import { HelpDialog } from "./dialogs/help";
import { PracticeDialog, ShareDialog } from "./dialogs/links";
import { type OpenedFile, OpenDialog } from "./dialogs/open";
import { OptionsDialog } from "./dialogs/options";
import { EditorPane } from "./editor/pane";
import { sessionOf } from "./examples";
import { DEFAULT_SESSION, type Session } from "./session";
import { Splitter } from "./splitter";
import { limitsOf, viewedBlockOf } from "./requests";
import { useDrop } from "./use-drop";
import { useSession } from "./use-session";
import { useDarkMode } from "./use-theme";
import { AutomatonView } from "./views/automaton";
import { LessonView } from "./views/lesson";
import { PracticePanel, useAttempts } from "./views/practice";

const VIEWS = [
  { name: "automaton", content: "Automaton" },
  { name: "lesson", content: "Lesson" },
];

export function App() {
  const handle = useSession(useCompiler().menus);
  const { session, specToCompile, update } = handle;
  const [isDark, toggleDarkMode] = useDarkMode();
  const theme = isDark ? "dark" : "colour";
  // The open dialog: its name, or the file that is being opened.
  const [dialog, setDialog] = useState<
    "examples" | "download" | "share" | "practice" | "options" | "help" | OpenedFile
  >();
  const close = () => setDialog(undefined);
  const [lastAttempt, submit] = useAttempts(session);

  const options = { ...limitsOf(session), from: session.from, epsilon: session.epsilon || null };
  // The editor's text is checked after each pause in typing. The views keep showing the last text without errors.
  const check = useRequest({ action: "check", input: specToCompile, options });
  const viewed = check.lastSuccess && viewedBlockOf(check.lastSuccess, session);
  // Downloads and practice links must match the editor, so they get nothing while its text has errors.
  const viewedIfValid = check.hasFailed ? undefined : viewed;

  const filePicker = useRef<HTMLInputElement>(null);
  const open = (file: File) => {
    void file.arrayBuffer().then((bytes) => setDialog({ name: file.name, bytes: new Uint8Array(bytes) }));
  };
  const isHovering = useDrop(open);
  /** Switches to an example or an opened file, but keeps the user's preferences and the practice task. */
  const startSession = (next: Session) => {
    const { lang, view, subscripts, practice } = session;
    handle.replace({ ...next, lang, view, subscripts, practice, "max-states": session["max-states"] });
    close();
  };
  // Following a link closes the dialog, and Ctrl+S downloads the text. This runs after every render, so that the
  // handler sees the current session.
  useEffect(() => {
    window.onhashchange = close;
    document.onkeydown = (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      saveSpec(session, viewed);
    };
  });

  const blocks = check.lastSuccess?.value.map(({ name }) => ({ name, about: name })) ?? [];
  const View = session.view === "lesson" ? LessonView : AutomatonView;
  return (
    <>
      <header class="top">
        <h1>
          <svg viewBox="0 0 44 28" aria-hidden="true">
            <circle cx="30" cy="14" r="12" />
            <circle cx="30" cy="14" r="7.5" />
            <path d="M2 14h12M9 9l5 5-5 5" />
          </svg>
          fsac <span>playground</span>
        </h1>
        <Button label="Examples" icon="examples" look="shrinks" onClick={() => setDialog("examples")} />
        <Button label="Open" icon="open" look="shrinks" onClick={() => filePicker.current?.click()} />
        <Button label="Download" icon="download" look="shrinks" onClick={() => setDialog("download")} />
        <span class="gap" />
        {!session.practice && (
          <Button label="Set a task" icon="practice" look="shrinks" onClick={() => setDialog("practice")} />
        )}
        <Button label="Share" icon="share" look="shrinks primary" onClick={() => setDialog("share")} />
        <Button
          label={isDark ? "Light colours" : "Dark colours"}
          icon={isDark ? "sun" : "moon"}
          look="bare"
          onClick={toggleDarkMode}
        />
        <Button label="Help" icon="help" look="bare" onClick={() => setDialog("help")} />
        <input
          ref={filePicker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) open(currentTarget.files[0]);
            currentTarget.value = "";
          }}
        />
      </header>
      <main>
        <div class="source">
          {session.practice && (
            <PracticePanel practice={session.practice} handle={handle} last={lastAttempt} onSubmit={submit} />
          )}
          <EditorPane handle={handle} check={check} onSubmit={submit} />
        </div>
        <Splitter />
        <div class={`result ${check.hasFailed ? "stale" : ""}`} aria-busy={check.isPending}>
          <div class="bar">
            <Tabs
              label="View"
              look="views"
              tabs={VIEWS}
              selected={session.view}
              onSelect={(view) => update({ view })}
            />
            {check.hasFailed && viewed && (
              <span class="staleness">
                <Icon name="warning" /> The last version without errors
              </span>
            )}
            <span class="gap" />
            {viewed && blocks.length > 1 && (
              <Select label="Block" value={viewed.block.name} choices={blocks} onChange={(name) => update({ name })} />
            )}
            <Button label="Options" icon="options" look="shrinks" onClick={() => setDialog("options")} />
          </div>
          {viewed ? (
            <View viewed={viewed} handle={handle} theme={theme} />
          ) : (
            <p class="empty-view hint">
              {check.hasFailed && "The automaton appears here once the text has no errors."}
            </p>
          )}
        </div>
      </main>
      {dialog === "examples" && (
        <ExamplesDialog theme={theme} onChoose={(example) => startSession(sessionOf(example))} onClose={close} />
      )}
      {dialog === "download" && <DownloadDialog session={session} viewed={viewedIfValid} onClose={close} />}
      {dialog === "share" && <ShareDialog session={session} onClose={close} />}
      {dialog === "practice" && <PracticeDialog viewed={viewedIfValid} onClose={close} />}
      {dialog === "options" && <OptionsDialog session={session} update={update} onClose={close} />}
      {dialog === "help" && <HelpDialog onClose={close} />}
      {typeof dialog === "object" && (
        <OpenDialog
          key={dialog}
          file={dialog}
          limits={limitsOf(session)}
          onOpen={(spec, from) =>
            startSession({ ...DEFAULT_SESSION, spec, from, stage: from === "words" ? "min" : "source" })
          }
          onClose={close}
        />
      )}
      {isHovering && <p class="dropzone">Drop a spec, a word list, a table, or a JFLAP or DOT file</p>}
    </>
  );
}
