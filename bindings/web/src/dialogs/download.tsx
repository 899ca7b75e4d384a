// The Download dialog, which offers the editor's text and every output format of the viewed stage and the lesson.

import { useEffect, useState } from "preact/hooks";

import { useCompiler } from "../compiler/hooks";
import type { Options } from "../compiler/module";
import type { Choice, Problem } from "../compiler/types";
import { Dialog, Input, Problems, Select } from "../controls";
import type { Session } from "../session";
import { lessonOptions, stageOptions, type ViewedBlock } from "../requests";

/** The forms in which a lesson can be downloaded. */
const LESSON_FORMS = [
  { name: "lesson", about: "Step by step" },
  { name: "sheet", about: "An exercise sheet" },
  { name: "solution", about: "The sheet, filled in" },
  { name: "step", about: "The figure of one step" },
];

/** Makes the browser download `contents` as a file. */
function save(name: string, contents: BlobPart) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The page cannot tell when the browser has read the data, so the URL stays valid for a while.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Downloads the editor's text, named after the viewed block. */
export function saveSpec(session: Session, viewed: ViewedBlock | undefined) {
  save(`${viewed?.block.name ?? "spec"}.${session.from === "fsa" ? "fsa" : "txt"}`, session.spec);
}

interface Props {
  session: Session;
  /** Absent while the text has errors. */
  viewed: ViewedBlock | undefined;
  onClose: () => void;
}

export function DownloadDialog({ session, viewed, onClose }: Props) {
  const compiler = useCompiler();
  const { menus } = compiler;
  const [theme, setTheme] = useState("print");
  const [style, setStyle] = useState("text");
  const [lessonForm, setLessonForm] = useState("lesson");
  const [step, setStep] = useState("1");
  const [problems, setProblems] = useState<Problem[]>([]);
  const [isBusy, setBusy] = useState(false);
  const [controller] = useState(() => new AbortController());
  useEffect(() => () => controller.abort(), []);

  const download = async (
    { input, block }: ViewedBlock,
    action: "emit" | "emit-lesson",
    nameSuffix: string,
    options: Options,
  ) => {
    setBusy(true);
    const reply = await compiler.call({ action, input, options }, controller.signal);
    setBusy(false);
    // The editor already shows the problems that have a location in the text.
    setProblems(reply.problems.filter(({ spans }) => spans.length === 0));
    if (reply.value)
      save(`${block.name}-${nameSuffix}.${reply.value.extension}`, reply.attachments.slice(...reply.value.data));
  };
  const downloadLesson = (shown: ViewedBlock, emit: string) =>
    download(shown, "emit-lesson", lessonForm, {
      ...lessonOptions(shown, session, menus),
      ...{ sheet: { blank: true }, solution: { solution: true }, step: { steps: step } }[lessonForm],
      emit,
    });
  const stageFormats = (shown: ViewedBlock, formats: Choice[], extra: Options) => (
    <Formats
      formats={formats}
      onChoose={(emit) =>
        void download(shown, "emit", shown.stage, { ...stageOptions(shown, session), ...extra, emit })
      }
    />
  );

  return (
    <Dialog title="Download" look="wide" onClose={onClose}>
      <div class="downloads" aria-busy={isBusy}>
        <section>
          <h3>Your text</h3>
          <Formats
            formats={[{ name: session.from, about: "As it stands in the editor" }]}
            onChoose={() => saveSpec(session, viewed)}
          />
        </section>
        {viewed ? (
          <>
            <section>
              <h3>
                The figure of <code>{viewed.stage}</code>
              </h3>
              <Select label="Colours" value={theme} choices={menus.theme} onChange={setTheme} />
              {stageFormats(
                viewed,
                menus.emit.filter(({ isPicture }) => isPicture),
                { theme, lang: session.lang },
              )}
            </section>
            <section>
              <h3>Its tables</h3>
              <Select label="Style" value={style} choices={menus.style} onChange={setStyle} />
              {stageFormats(
                viewed,
                menus.emit.filter(({ hasStyles }) => hasStyles),
                { style },
              )}
            </section>
            <section>
              <h3>The lesson</h3>
              <Select label="As" value={lessonForm} choices={LESSON_FORMS} onChange={setLessonForm} />
              {lessonForm === "step" && <Input label="Step" value={step} onInput={setStep} />}
              <Formats
                formats={menus.lessonFormat.filter(({ isOfOneStep }) => isOfOneStep === (lessonForm === "step"))}
                onChoose={(emit) => void downloadLesson(viewed, emit)}
              />
            </section>
            <section>
              <h3>For other tools</h3>
              {stageFormats(
                viewed,
                menus.emit.filter(({ isPicture, hasStyles }) => !isPicture && !hasStyles),
                {},
              )}
            </section>
          </>
        ) : (
          <p class="hint">Figures, tables and lessons can be downloaded once the text has no errors.</p>
        )}
      </div>
      <Problems problems={problems} />
    </Dialog>
  );
}

/** A button for each format. */
function Formats({ formats, onChoose }: { formats: Choice[]; onChoose: (name: string) => void }) {
  return (
    <div class="formats">
      {formats.map(({ name, about }) => (
        <button type="button" onClick={() => onChoose(name)}>
          <b>{name}</b> {about.replaceAll("`", "")}
        </button>
      ))}
    </div>
  );
}
