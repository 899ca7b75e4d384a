// The Examples dialog: a gallery with a small figure of each example.

import { useRequest } from "../compiler/hooks";
import { Dialog } from "../controls";
import { type Example, EXAMPLES } from "../examples";
import { Image } from "../views/lesson-page";

export function ExamplesDialog(props: { theme: string; onChoose: (example: Example) => void; onClose: () => void }) {
  return (
    <Dialog title="Examples" look="wide" onClose={props.onClose}>
      <div class="gallery">
        {EXAMPLES.map((example) => (
          <button type="button" onClick={() => props.onChoose(example)}>
            <Preview example={example} theme={props.theme} />
            {example.title}
          </button>
        ))}
      </div>
    </Dialog>
  );
}

function Preview({
  example: { spec, name = null, stage = "source" },
  theme,
}: {
  example: Omit<Example, "name"> & { name?: string | null };
  theme: string;
}) {
  const { lastSuccess } = useRequest({ action: "draw", input: spec, options: { name, stage, theme, emit: "svg" } });
  return (
    <span class="preview" aria-hidden="true">
      {lastSuccess && <Image picture={lastSuccess.value} attachments={lastSuccess.attachments} />}
    </span>
  );
}
