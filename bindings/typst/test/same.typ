// `run` has left the command line's results in target/typst-test.
#import "@local/fsac:0.1.0": automaton, lesson, transition-table

#let native(name, ..options) = read("/target/typst-test/" + name, ..options)
#let spec = read("/specs/endings.fsa")

#assert.eq(transition-table(spec, stage: "dfa", complete: true).child, eval(native("table.typ"), mode: "markup"))

#for emit in ("pdf", "svg") {
  show image: it => [#metadata(it.source == native("figure." + emit, encoding: none)) <is-same>]
  automaton(spec, stage: "dfa", theme: "colour", emit: emit)
}
#context assert.eq(query(<is-same>).map(it => it.value), (true, true))

#let widths = (10pt, 20pt).map(size => text(size, automaton("regex r { match a }")))
#context assert(calc.abs(measure(widths.last()).width / measure(widths.first()).width - 2) < 0.01)

#let plain(body) = if body.has("text") { body.text } else if body.has("children") {
  body.children.map(plain).join()
} else if body.has("body") { plain(body.body) } else { " " }
#lesson(read("/specs/remainders.fsa"), figures: false)
#context {
  let headings = native("lesson.md").split("\n").filter(line => line.starts-with("#"))
  assert.eq(query(heading).map(it => plain(it.body)), headings.map(line => line.replace(regex("^#+ |[`\\\\]"), "")))
}
