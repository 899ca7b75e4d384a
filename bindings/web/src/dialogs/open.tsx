// Opens a file that was chosen or dropped. The dialog appears only if reading the file gives errors or warnings, and
// then offers options for reading it differently.

import { useLayoutEffect, useState } from "preact/hooks";

import { useRequest, useCompiler } from "../compiler/hooks";
import type { Options } from "../compiler/module";
import { Button, Checkbox, Dialog, Input, Problems, Select } from "../controls";

/** A file that the user chose or dropped on the page. */
export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
}

interface Props {
  file: OpenedFile;
  limits: Options;
  /** Receives the text for the editor, and the name of that text's format. */
  onOpen: (spec: string, from: string) => void;
  onClose: () => void;
}

export function OpenDialog({ file, limits, onOpen, onClose }: Props) {
  const { menus } = useCompiler();
  const [fields, setFields] = useState({ from: "", encoding: "", column: "", start: "", header: false });
  const [isDialogShown, setDialogShown] = useState(false);
  const options = {
    ...limits,
    from: fields.from || null,
    encoding: fields.encoding || null,
    column: fields.column ? (/^\d+$/.test(fields.column) ? Number(fields.column) : fields.column) : null,
    start: fields.start || null,
    header: fields.header,
  };
  const opened = useRequest({ action: "open", file: file.name, input: file.bytes, options });
  const result = opened.isPending || opened.hasFailed ? undefined : opened.lastSuccess?.value;
  const openAsText = () => onOpen(new TextDecoder().decode(file.bytes).replace(/\r\n?/g, "\n"), fields.from || "fsa");

  useLayoutEffect(() => {
    if (opened.isPending || isDialogShown) return;
    if (result && opened.problems.length === 0) onOpen(result.text, result.from);
    // A spec with errors opens as it is, since the editor is the place to correct it.
    else if (!result && /\.fsa$/i.test(file.name)) openAsText();
    else setDialogShown(true);
  }, [opened.isPending]);

  const field = (key: "encoding" | "column" | "start", label: string, placeholder: string) => (
    <Input
      label={label}
      value={fields[key]}
      placeholder={placeholder}
      onInput={(text) => setFields({ ...fields, [key]: text })}
    />
  );
  if (!isDialogShown)
    return (
      <p class="toast" role="status">
        Opening {file.name}…
      </p>
    );
  return (
    <Dialog title={`Open ${file.name}`} onClose={onClose}>
      <Problems problems={opened.problems} />
      <Select
        label="Read as"
        value={fields.from}
        choices={[{ name: "", about: "What its name and content suggest" }, ...menus.from]}
        onChange={(from) => setFields({ ...fields, from })}
      />
      <div class="row">
        {field("encoding", "Encoding", "detected")}
        {field("column", "Column", "whole lines")}
        {field("start", "Start", "as marked")}
      </div>
      <Checkbox
        label="Header: skip the first line of a word list"
        isOn={fields.header}
        onChange={(header) => setFields({ ...fields, header })}
      />
      <div class="row">
        <span class="gap" />
        <Button label="Edit its text" look="outlined" onClick={openAsText} />
        <Button
          label="Open"
          look="primary"
          isDisabled={!result}
          onClick={() => result && onOpen(result.text, result.from)}
        />
      </div>
    </Dialog>
  );
}
