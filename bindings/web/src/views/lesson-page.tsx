// Renders one page of a lesson from the compiler's description of it.

import { attachedText } from "../compiler/module";
import type { Attachment, LessonTable, Page, Part, Picture, TextSpan } from "../compiler/types";

/** The size of a figure in pixels per point, unless it has to shrink to fit. */
const FIGURE_SCALE = 1.5;

/** A lesson's text, with its styles, subscripts and superscripts. */
export function Prose({ text }: { text: TextSpan[] }) {
  return (
    <>
      {text.map(({ style, level, text: characters }) => {
        const Element = ({ base: "span", sub: "sub", super: "sup" } as const)[level];
        return <Element class={style}>{characters}</Element>;
      })}
    </>
  );
}

/** An SVG picture from a reply's attachments, as a plain image. */
export function Image({ picture, attachments }: { picture: Picture<Attachment>; attachments: Uint8Array }) {
  const source = `data:image/svg+xml,${encodeURIComponent(attachedText(attachments, picture.data))}`;
  return (
    <img src={source} alt={picture.alt} width={picture.width * FIGURE_SCALE} height={picture.height * FIGURE_SCALE} />
  );
}

/** The page's title, then its text, then its figures and tables, and last its pseudocode. */
export function LessonPage({ page, attachments }: { page: Page<Attachment>; attachments: Uint8Array }) {
  const isDisplay = ({ kind }: Part<Attachment>) => kind === "figure" || kind === "table";
  const renderParts = (parts: Part<Attachment>[]) =>
    parts.map((part) => <LessonPart part={part} attachments={attachments} />);
  return (
    <>
      <h3>
        {page.label && (
          <span class="step">
            <Prose text={page.label} />
          </span>
        )}{" "}
        <Prose text={page.title} />
      </h3>
      <div class="reason">{renderParts(page.parts.filter((part) => !isDisplay(part) && part.kind !== "code"))}</div>
      <div class="displays">{renderParts(page.parts.filter(isDisplay))}</div>
      {renderParts(page.parts.filter(({ kind }) => kind === "code"))}
    </>
  );
}

function LessonPart({ part, attachments }: { part: Part<Attachment>; attachments: Uint8Array }) {
  switch (part.kind) {
    case "list":
      return (
        <ul>
          {part.points.map((point) => (
            <li>
              <Prose text={point} />
            </li>
          ))}
        </ul>
      );
    case "code":
      return (
        <ol class="pseudocode">
          {part.lines.map(({ number, depth, text, isCurrent }) => (
            <li value={number} aria-current={isCurrent} style={{ paddingLeft: `${0.4 + 1.3 * depth}em` }}>
              <Prose text={text} />
            </li>
          ))}
        </ol>
      );
    case "figure":
      return (
        <figure style={{ flexBasis: `${part.picture.width}px`, maxWidth: `${part.picture.width * FIGURE_SCALE}px` }}>
          <Image picture={part.picture} attachments={attachments} />
          {part.caption && (
            <figcaption>
              <Prose text={part.caption} />
            </figcaption>
          )}
        </figure>
      );
    case "table":
      return <LessonTableView table={part} />;
    // These are blank space for a student's answer. Only sheets have them, and sheets are downloaded, not shown.
    case "lines":
    case "canvas":
      return null;
    default:
      return (
        <p class={part.kind}>
          <Prose text={part.text} />
        </p>
      );
  }
}

function LessonTableView({ table }: { table: LessonTable }) {
  return (
    <div class="scroller" tabIndex={0}>
      <table class={table.fit}>
        <thead>
          <tr>
            {table.header.map((heading) => (
              <th scope="col">
                <Prose text={heading} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row) => (
            <tr>
              {row.map(({ text, tone, fill }, column) => {
                const Cell = column < table.keyColumns ? "th" : "td";
                return (
                  <Cell class={`tone-${tone}`} style={{ background: (tone !== "clash" && fill) || "" }}>
                    <Prose text={text} />
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
