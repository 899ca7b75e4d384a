// The dialogs that make links: one to the current session, and one to a practice task for students.

import { useState } from "preact/hooks";

import { useRequest, useCompiler } from "../compiler/hooks";
import { attachedText } from "../compiler/module";
import { Checkbox, CopyField, countWithNoun, Dialog, Icon, Problems } from "../controls";
import { encodePractice, linkTo, type Session, toFragment } from "../session";
import { MAX_FRAGMENT_LENGTH } from "../storage";
import type { ViewedBlock } from "../requests";
import { NOT_FOR_EXAMS } from "../views/practice";

/** The link with this URL fragment, ready to copy, or a notice if it would be too long. */
function Link({ fragment }: { fragment: string }) {
  if (fragment.length > MAX_FRAGMENT_LENGTH) {
    return (
      <p class="notice">
        A link would have {countWithNoun(fragment.length, "character")}, too many for some browsers. Share a file
        instead.
      </p>
    );
  }
  return (
    <>
      <CopyField label="Link" text={linkTo(fragment)} />
      {location.protocol === "file:" && (
        <p class="hint">
          This page is a file on your disk. For others to open the link, put the file on a web server and make the link
          there.
        </p>
      )}
    </>
  );
}

export function ShareDialog({ session, onClose }: { session: Session; onClose: () => void }) {
  return (
    <Dialog title="Share" onClose={onClose}>
      <p>The link itself holds your text, your test words and what you are looking at. Nothing is uploaded.</p>
      <Link fragment={toFragment(session)} />
    </Dialog>
  );
}

export function PracticeDialog(props: { viewed: ViewedBlock | undefined; onClose: () => void }) {
  return (
    <Dialog title="Make a practice link" onClose={props.onClose}>
      {props.viewed ? (
        <PracticeForm viewed={props.viewed} />
      ) : (
        <p>Write the reference solution in the editor first, without errors.</p>
      )}
    </Dialog>
  );
}

/** Asks for the task and its requirements, and shows the link. The viewed block is the reference solution. */
function PracticeForm({ viewed }: { viewed: ViewedBlock }) {
  const { menus } = useCompiler();
  const [task, setTask] = useState("");
  const [required, setRequired] = useState<string[]>([]);
  const { input, readOptions, block } = viewed;
  const isSpec = readOptions.from === "fsa";
  // The link holds the reference as a spec, so text in any other format is converted.
  const converted = useRequest(isSpec ? null : { action: "emit", input, options: { ...readOptions, emit: "fsa" } });
  const reference = isSpec
    ? input
    : converted.lastSuccess && attachedText(converted.lastSuccess.attachments, converted.lastSuccess.value.data);
  const fragment =
    reference &&
    task.trim() &&
    `#practice=${encodePractice({ task: task.trim(), reference, name: block.name, require: required })}`;
  return (
    <>
      <p>
        Students get your task and an empty editor. Each try is checked against <code>{block.name}</code>, and a wrong
        one is answered with a shortest word on which it fails.
      </p>
      <label class="field">
        <span>Task</span>
        <textarea
          rows={3}
          value={task}
          placeholder="Build a DFA for the words over a and b that …"
          onInput={(event) => setTask(event.currentTarget.value)}
        />
      </label>
      <fieldset>
        <legend>Besides the right language, ask for</legend>
        {menus.require.map(({ name, about }) => (
          <Checkbox
            label={`${name}: ${about.charAt(0).toLowerCase()}${about.slice(1)}`}
            isOn={required.includes(name)}
            onChange={(isOn) => setRequired(isOn ? [...required, name] : required.filter((other) => other !== name))}
          />
        ))}
      </fieldset>
      <p class="notice problem warning">
        <Icon name="warning" /> {NOT_FOR_EXAMS}
      </p>
      {converted.hasFailed && <Problems problems={converted.problems} />}
      {fragment ? (
        <>
          <Link fragment={fragment} />
          <a href={linkTo(fragment)} target="_blank">
            Try it as a student
          </a>
        </>
      ) : (
        <p class="hint">The link appears once there is a task.</p>
      )}
    </>
  );
}
