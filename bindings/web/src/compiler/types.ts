// Generated from the Rust types by `INSTA_UPDATE=always cargo test --package fsac-wasm`.

/**
 * An algorithm that has a lesson.
 */
export type AlgorithmChoice = { runsWord: boolean, name: string, about: string, };

/**
 * Where a file lies among the attachments of a reply: its start and its end, in bytes.
 */
export type Attachment = [number, number];

/**
 * A block of the input, and the stages that it has.
 */
export type Block = { name: string, stages: Array<string>, };

/**
 * A cell of a table.
 */
export type Cell = { text: Array<TextSpan>, tone: string,
/**
 * The background colour, as `#rrggbb`.
 */
fill: string | null, };

/**
 * One entry of a menu.
 */
export type Choice = { name: string, about: string, };

/**
 * A line of pseudocode.
 */
export type CodeLine = { number: number, depth: number, text: Array<TextSpan>, isCurrent: boolean, };

/**
 * A figure, and where its states lie. Lengths are in points.
 */
export type Drawing = { data: Attachment, width: number, height: number, alt: string, states: Array<PlacedState>, };

/**
 * An output format of automata.
 */
export type EmitChoice = { isPicture: boolean, hasStyles: boolean, name: string, about: string, };

/**
 * The verdict on an answer.
 */
export type Grade = { verdict: "correct" | "wrong" | "unreadable", reason: string, counterexample: string | null, };

/**
 * The start, the end and the kind of a piece of text to colour. The offsets count UTF-16 units, as JavaScript does.
 */
export type Highlight = [number, number, string];

/**
 * The whole lesson. `D` is what stands for the file of a picture.
 */
export type Lesson<D> = { language: string, edition: string, title: string, subtitles: Array<string>, pages: Array<Page<D>>, };

/**
 * An output format of lessons.
 */
export type LessonFormatChoice = { isOfOneStep: boolean, name: string, about: string, };

/**
 * A table, perhaps for the student to fill in.
 */
export type LessonTable = { keyColumns: number,
/**
 * How many of the first columns need room for only a few characters.
 */
shortColumns: number, fit: string,
/**
 * Whether the student fills in its empty cells.
 */
isBlank: boolean, header: Array<Array<TextSpan>>, rows: Array<Array<Cell>>, };

/**
 * The choices of each setting that the playground has a menu for.
 */
export type Menus = { stage: Array<Choice>, epsilon: Array<Choice>, names: Array<Choice>, from: Array<Choice>, theme: Array<Choice>, lang: Array<Choice>, require: Array<Choice>, style: Array<Choice>, order: Array<Choice>, emit: Array<EmitChoice>, lessonFormat: Array<LessonFormatChoice>, algorithm: Array<AlgorithmChoice>, };

/**
 * Where the runs of a word are after `symbol`, and the edges that they took, as positions of states.
 */
export type Moment = { symbol: string, states: Array<ReachedState>, edges: Array<[number, number]>, };

/**
 * A file as text to edit.
 */
export type Opened = { text: string,
/**
 * The format of `text`.
 */
from: string,
/**
 * The format that the file had.
 */
format: string, };

/**
 * A file to download or to include.
 */
export type Output = { data: Attachment, extension: string, };

/**
 * One page or slide.
 */
export type Page<D> = { kind: string,
/**
 * The number of the step that the page and its figures show.
 */
step: number | null, chapter: Array<TextSpan> | null, label: Array<TextSpan> | null, title: Array<TextSpan>, parts: Array<Part<D>>, };

/**
 * The library's JSON of a lesson, with each figure among the attachments.
 */
export type Pages = Lesson<Attachment>;

/**
 * One element of a page.
 */
export type Part<D> = { "kind": "input", text: Array<TextSpan>, } | { "kind": "paragraph", text: Array<TextSpan>, } | { "kind": "remark", text: Array<TextSpan>, } | { "kind": "conclusion", text: Array<TextSpan>, } | { "kind": "list", points: Array<Array<TextSpan>>, } | { "kind": "code", lines: Array<CodeLine>, } | { "kind": "table" } & LessonTable | { "kind": "figure", picture: Picture<D>, caption: Array<TextSpan> | null, } | { "kind": "lines", count: number, } | { "kind": "canvas" };

/**
 * Width and height are in points.
 */
export type Picture<D> = { data: D, width: number, height: number, alt: string, };

/**
 * The oval of a state in a figure.
 */
export type PlacedState = { name: string, centre: Point, radii: Point, };

/**
 * x and y, from the top left corner.
 */
export type Point = [number, number];

/**
 * An error or a warning, with the keys that `docs/problems.md` lists.
 */
export type Problem = { severity: "warning" | "failed" | "error", code: string, message: string, help: string | null, file: string | null, spans: Array<Span>, };

/**
 * A state that some run is in.
 */
export type ReachedState = { position: number, name: string, isFinal: boolean, };

/**
 * Whether each word is accepted, and the runs of one of them.
 */
export type Runs = { verdicts: Array<boolean>, moments: Array<Moment> | null, };

/**
 * How large an automaton is.
 */
export type Size = { states: number, transitions: number, symbols: number, isDfa: boolean, };

/**
 * A place of a problem. Lines and columns count from 1, and columns count characters.
 */
export type Span = { byte_start: number, byte_end: number, line: number, column_start: number, column_end: number, label: string, };

/**
 * A piece of text in one style.
 */
export type TextSpan = { style: string, level: "base" | "sub" | "super", text: string, };

export interface Actions {
  "menus": Menus;
  "check": Array<Block>;
  "highlight": Array<Highlight>;
  "format": string;
  "open": Opened;
  "place": string;
  "size": Size;
  "draw": Drawing;
  "emit": Output;
  "run": Runs;
  "explain": Pages;
  "emit-lesson": Output;
  "exercise": string;
  "grade": Grade;
}

export type Action = keyof Actions;
