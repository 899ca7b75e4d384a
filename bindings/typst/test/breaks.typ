// Short tables stay on one page wherever they begin, and a long one still breaks.
#import "@local/fsac:0.1.0": lesson, transition-table
#set page(height: 16cm, margin: 1cm)

#show table.cell: it => [#metadata(it.y) <row>#it]
/// For each table between two labels, the pages that its cells lie on.
#let pages-by-table(from, to) = {
  let (tables, previous) = ((), 1)
  for cell in query(selector(<row>).after(from).before(to)) {
    if cell.value == 0 and previous != 0 { tables.push(()) }
    tables.last().push(cell.location().page())
    previous = cell.value
  }
  tables.map(array.dedup)
}

#let spec = "regex r { textbook (a+b)*abb }"
#metadata(none) <short>
#for gap in range(1, 14, step: 3) {
  pagebreak(weak: true)
  v(gap * 1cm)
  transition-table(spec)
  lesson(spec, algorithm: "minimize", figures: false, level: none)
}
#metadata(none) <long>
#pagebreak()
#transition-table("regex r { match a{60} }")
#metadata(none) <end>

#figure(transition-table(spec), caption: [A table]) <captioned>
#context {
  // A table that breaks repeats its header, and so is counted twice.
  let short = pages-by-table(<short>, <long>)
  assert(short.all(pages => pages.len() == 1))
  assert.eq(short.len(), query(selector(table).after(<short>).before(<long>)).len())
  assert(pages-by-table(<long>, <end>).flatten().dedup().len() > 1)
  assert.eq(query(<captioned>).first().kind, table)
}
