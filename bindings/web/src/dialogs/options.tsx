// The Options dialog: how stages are built and shown, and the limit on states.

import { useCompiler } from "../compiler/hooks";
import { Checkbox, Dialog, Select } from "../controls";
import { DEFAULT_SESSION, type Session, type Update } from "../session";

export function OptionsDialog({ session, update, onClose }: { session: Session; update: Update; onClose: () => void }) {
  const { menus } = useCompiler();
  // A link may set a limit that is not among the usual choices.
  const limits = [...new Set([10_000, DEFAULT_SESSION["max-states"], 1_000_000, 4_000_000, session["max-states"]])];
  return (
    <Dialog title="Options" onClose={onClose}>
      <Select
        label="ε edges"
        value={session.epsilon}
        choices={[{ name: "", about: "As usual" }, ...menus.epsilon]}
        onChange={(epsilon) => update({ epsilon })}
      />
      <Select
        label="Names of the minimal DFA's states"
        value={session.names || (menus.names[0]?.name ?? "")}
        choices={menus.names}
        onChange={(names) => update({ names })}
      />
      <Checkbox
        label="Complete each DFA with a trap state"
        isOn={session.complete}
        onChange={(complete) => update({ complete })}
      />
      <Checkbox label="Show q0 as q₀" isOn={session.subscripts} onChange={(subscripts) => update({ subscripts })} />
      <Select
        label="Max states"
        value={String(session["max-states"])}
        choices={limits.map((limit) => ({ name: String(limit), about: limit.toLocaleString("en") }))}
        onChange={(limit) => update({ "max-states": Number(limit) })}
      />
    </Dialog>
  );
}
