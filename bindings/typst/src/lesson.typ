// Renders a lesson's pages as ordinary headings, paragraphs, lists and tables, so that the document's own style rules
// apply to them.

#import "target.typ": by-target, keep-together, styled-div

/// The stroke of table borders and of lines to write on.
#let rule = 0.5pt + luma(60%)
/// The same in CSS.
#let css-rule = "1px solid #999"
/// The colour of secondary text.
#let muted = luma(35%)

/// A lesson's text, which is a list of spans that each have a style and may be a subscript or superscript.
#let render-text(spans) = for (style, level, text: characters) in spans {
  let body = if level == "sub" { sub(characters) } else if level == "super" { super(characters) } else { [#characters] }
  if style in ("term", "marked") { strong(body) } else if style == "word" { emph(body) } else { body }
}

/// A lesson's table. `part.fit` says how to size it: "content" has no grid, "handwriting" has large cells for a student
/// to fill in, and "array" has narrow cells of equal width. The first `part.keyColumns` columns name the rows.
#let render-table(part) = {
  let is-grid = part.fit != "content"
  // Cells with the tones "void" and "spine" have no border, and a "spine" cell is drawn as a thick line. Text on a dark
  // fill is white.
  let cell(entry) = table.cell(
    fill: if entry.fill != none { rgb(entry.fill) },
    ..if entry.tone in ("void", "spine") { (stroke: none) },
    if entry.tone == "spine" {
      by-target(line(length: 100%, stroke: 1.5pt), () => styled-div("border-top: 2px solid"))
    } else if entry.text == () and part.fit == "handwriting" {
      by-target(none, () => styled-div("min-width: 5em; height: 2em; border-bottom: " + css-rule))
    } else {
      set text(white) if entry.fill != none and oklab(rgb(entry.fill)).components().first() < 60%
      render-text(entry.text)
    },
  )
  // The table with only the columns at these indices.
  let sub-table(columns) = table(
    columns: columns.map(column => if column < part.keyColumns or not is-grid { auto } else if part.fit == "handwriting" {
      1fr
    } else if part.fit == "array" { 1.9em } else { auto }),
    rows: if part.fit == "handwriting" { (auto, 2.2em) } else { auto },
    align: if is-grid { center + horizon } else { left },
    inset: (x: if part.fit == "array" { 0.15em } else { 0.5em }, y: 0.35em),
    stroke: if is-grid { rule },
    table.vline(x: part.keyColumns, stroke: rule),
    table.header(..columns.map(column => render-text(part.header.at(column)))),
    table.hline(stroke: rule),
    ..part.rows.map(row => columns.map(column => cell(row.at(column)))).flatten(),
  )
  let (keys, others) = (range(part.keyColumns), range(part.keyColumns, part.header.len()))
  // A long array is split into tables of 16 columns, each of which repeats the key columns.
  let column-groups = if part.fit == "array" and others != () { others.chunks(16) } else { (others,) }
  for columns in column-groups { keep-together(sub-table(keys + columns)) }
}

/// Numbered lines of pseudocode, which stay together and on the same page as what follows.
#let render-code(lines) = by-target(
  block(inset: (left: 1em), breakable: false, sticky: true, grid(
    columns: 2,
    column-gutter: 0.8em,
    row-gutter: 0.5em,
    ..lines.map(it => (text(muted, str(it.number)), pad(left: it.depth * 1.2em, render-text(it.text)))).flatten(),
  )),
  () => html.elem("ol", for it in lines {
    let attrs = (value: str(it.number), style: "padding-left: " + str(it.depth * 1.2) + "em")
    html.elem("li", attrs: attrs, render-text(it.text))
  }),
)

/// One part of a page. `draw` renders a figure. The kinds "lines" and "canvas" are blank space for a written and a
/// drawn answer.
#let render-part(part, draw) = {
  let kind = part.kind
  if kind == "list" {
    list(..part.points.map(render-text))
  } else if kind == "code" {
    // A step shows only the lines that it carries out. If no line is current, the whole code is shown.
    let current = part.lines.filter(it => it.isCurrent).map(it => it + (depth: 0))
    text(0.9em, render-code(if current == () { part.lines } else { current }))
  } else if kind == "table" {
    render-table(part)
  } else if kind == "figure" {
    draw(part.picture)
    if part.caption != none { block(above: 0.3em, text(0.9em, render-text(part.caption))) }
  } else if kind == "lines" {
    for _ in range(part.count) {
      by-target(block(above: 2em, line(length: 100%, stroke: rule)), () => styled-div("height: 2em; border-bottom: " + css-rule))
    }
  } else if kind == "canvas" {
    by-target(rect(width: 100%, height: 14em, stroke: rule), () => styled-div("height: 14em; border: " + css-rule))
  } else if kind == "remark" {
    par(text(0.9em, muted, render-text(part.text)))
  } else if kind == "conclusion" {
    block(inset: (left: 0.8em, y: 0.3em), stroke: (left: 1.5pt + muted), render-text(part.text))
  } else {
    par(render-text(part.text))
  }
}

/// Puts consecutive figures and tables side by side, and starts a new row when the next one does not fit.
#let render-rows(parts, draw) = layout(available => {
  let gap = 1.5em.to-absolute()
  let (rows, remaining) = ((), 0pt)
  for part in parts {
    let body = render-part(part, draw)
    let width = if part.at("fit", default: none) == "handwriting" { available.width } else { measure(body, width: available.width).width }
    if width > remaining {
      rows.push(())
      remaining = available.width
    }
    rows.last().push((width, body))
    remaining -= width + gap
  }
  for row in rows {
    let columns = row.map(array.first)
    let cells = grid(columns: columns, column-gutter: gap, align: center + horizon, ..row.map(array.last))
    align(center, keep-together(cells))
  }
})

/// Consecutive figures and tables. In HTML the browser puts them into rows.
#let render-displays(parts, draw) = by-target(render-rows(parts, draw), () => styled-div(
  "display: flex; flex-wrap: wrap; gap: 1.5em; justify-content: center; align-items: center",
  for part in parts { styled-div("max-width: 100%; overflow-x: auto", render-part(part, draw)) },
))

/// A whole lesson. `level` is the heading level of its title, or `none` to leave the title out. `draw` renders a
/// figure, or is `none` to leave figures out.
#let render-lesson(lesson, level, draw, has-points: false) = {
  let top = if level == none { 1 } else { level }
  if level != none {
    heading(level: level, lesson.title)
    for subtitle in lesson.subtitles { par(text(muted, subtitle)) }
  } else if has-points {
    // The document has its own title and line for the student's name. The points are the last subtitle.
    par(text(muted, lesson.subtitles.last()))
  }
  let chapter = none
  for page in lesson.pages {
    if page.chapter not in (none, chapter) {
      heading(level: top + 1, numbering: none, outlined: false, render-text(page.chapter))
    }
    chapter = page.chapter
    let title = if page.label != none [#render-text(page.label). ] + render-text(page.title)
    heading(level: top + if chapter == none { 1 } else { 2 }, numbering: none, outlined: false, title)
    // Consecutive figures and tables are collected in `displays`. The `none` after the last part flushes them.
    let displays = ()
    let parts = page.parts.filter(part => part.kind != "figure" or draw != none) + (none,)
    for (position, part) in parts.enumerate() {
      if part != none and part.kind in ("figure", "table") {
        displays.push(part)
        continue
      }
      if displays != () { render-displays(displays, draw) }
      displays = ()
      if part == none { break }
      // A question stays on the same page as the space for its answer.
      let next = parts.at(position + 1)
      let is-question = next != none and (next.kind in ("canvas", "lines") or next.at("fit", default: none) == "handwriting")
      if is-question { block(sticky: true, render-part(part, draw)) } else { render-part(part, draw) }
    }
  }
}
