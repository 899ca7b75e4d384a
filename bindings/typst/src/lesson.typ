// A lesson's pages as headings, paragraphs, lists and tables, which the document's own rules style.

#let rule = 0.5pt + luma(60%)
#let quiet = luma(35%)

#let set-text(spans) = for (style, level, text: characters) in spans {
  let body = if level == "sub" { sub(characters) } else if level == "super" { super(characters) } else { [#characters] }
  if style in ("term", "marked") { strong(body) } else if style == "word" { emph(body) } else { body }
}

#let set-table(part) = {
  let is-grid = part.fit != "content"
  let cell(entry) = table.cell(
    fill: if entry.fill != none { rgb(entry.fill) },
    ..if entry.tone in ("void", "spine") { (stroke: none) },
    if entry.tone == "spine" { line(length: 100%, stroke: 1.5pt) } else {
      set text(white) if entry.fill != none and oklab(rgb(entry.fill)).components().first() < 60%
      set-text(entry.text)
    },
  )
  let band(columns) = table(
    columns: columns.map(column => if column < part.keyColumns or not is-grid { auto } else if part.fit == "handwriting" {
      1fr
    } else if part.fit == "array" { 1.9em } else { auto }),
    rows: if part.fit == "handwriting" { (auto, 2.2em) } else { auto },
    align: if is-grid { center + horizon } else { left },
    inset: (x: if part.fit == "array" { 0.15em } else { 0.5em }, y: 0.35em),
    stroke: if is-grid { rule },
    table.vline(x: part.keyColumns, stroke: rule),
    table.header(..columns.map(column => set-text(part.header.at(column)))),
    table.hline(stroke: rule),
    ..part.rows.map(row => columns.map(column => cell(row.at(column)))).flatten(),
  )
  let (keys, others) = (range(part.keyColumns), range(part.keyColumns, part.header.len()))
  // An array goes on in further bands.
  let bands = if part.fit == "array" and others != () { others.chunks(16) } else { (others,) }
  for columns in bands { band(keys + columns) }
}

#let set-code(lines) = block(inset: (left: 1em), breakable: false, sticky: true, grid(
  columns: 2,
  column-gutter: 0.8em,
  row-gutter: 0.5em,
  ..lines.map(it => (text(quiet, str(it.number)), pad(left: it.depth * 1.2em, set-text(it.text)))).flatten(),
))

#let set-part(part, draw) = {
  let kind = part.kind
  if kind == "list" {
    list(..part.points.map(set-text))
  } else if kind == "code" {
    // A step quotes just its own lines.
    let current = part.lines.filter(it => it.isCurrent).map(it => it + (depth: 0))
    text(0.9em, set-code(if current == () { part.lines } else { current }))
  } else if kind == "table" {
    set-table(part)
  } else if kind == "figure" {
    draw(part.picture)
    if part.caption != none { block(above: 0.3em, text(0.9em, set-text(part.caption))) }
  } else if kind == "lines" {
    for _ in range(part.count) { block(above: 2em, line(length: 100%, stroke: rule)) }
  } else if kind == "canvas" {
    rect(width: 100%, height: 14em, stroke: rule)
  } else if kind == "remark" {
    par(text(0.9em, quiet, set-text(part.text)))
  } else if kind == "conclusion" {
    block(inset: (left: 0.8em, y: 0.3em), stroke: (left: 1.5pt + quiet), set-text(part.text))
  } else {
    par(set-text(part.text))
  }
}

/// Figures and tables that follow one another stand side by side, as far as they fit.
#let set-displays(parts, draw) = layout(room => {
  let gap = 1.5em.to-absolute()
  let (rows, left) = ((), 0pt)
  for part in parts {
    let body = set-part(part, draw)
    let width = if part.at("fit", default: none) == "handwriting" { room.width } else { measure(body, width: room.width).width }
    if width > left {
      rows.push(())
      left = room.width
    }
    rows.last().push((width, body))
    left -= width + gap
  }
  for row in rows {
    let columns = row.map(array.first)
    align(center, grid(columns: columns, column-gutter: gap, align: center + horizon, ..row.map(array.last)))
  }
})

/// `draw` sets a figure, and without it they are left out. Without a `level`, so is the title.
#let set-lesson(lesson, level, draw) = {
  let top = if level == none { 1 } else { level }
  if level != none {
    heading(level: level, lesson.title)
    for subtitle in lesson.subtitles { par(text(quiet, subtitle)) }
  }
  let chapter = none
  for page in lesson.pages {
    if page.chapter not in (none, chapter) {
      heading(level: top + 1, numbering: none, outlined: false, set-text(page.chapter))
    }
    chapter = page.chapter
    let title = if page.label != none [#set-text(page.label). ] + set-text(page.title)
    heading(level: top + if chapter == none { 1 } else { 2 }, numbering: none, outlined: false, title)
    let displays = ()
    let parts = page.parts.filter(part => part.kind != "figure" or draw != none) + (none,)
    for (position, part) in parts.enumerate() {
      if part != none and part.kind in ("figure", "table") {
        displays.push(part)
        continue
      }
      if displays != () { set-displays(displays, draw) }
      displays = ()
      if part == none { break }
      // A question stays on the page of the room for its answer.
      let next = parts.at(position + 1)
      let asks = next != none and (next.kind in ("canvas", "lines") or next.at("fit", default: none) == "handwriting")
      if asks { block(sticky: true, set-part(part, draw)) } else { set-part(part, draw) }
    }
  }
}
