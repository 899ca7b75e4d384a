// The package's public functions. Each takes a spec, as a string or a raw block. Named arguments that a function does
// not list are passed to the compiler as the command line's flags of the same names.

#import "src/plugin.typ": call-compiler, attachment
#import "src/picture.typ": picture
#import "src/lesson.typ": render-lesson
#import "src/target.typ": by-target, keep-together

/// The figure of a spec at one stage. Its labels have `scale` times the size of the text around it.
#let automaton(spec, stage: "min", scale: 100%, alt: auto, emit: "pdf", ..options) = {
  let reply = call-compiler("draw", spec, options, stage: stage, emit: emit)
  picture(reply, reply.value, scale: scale, alt: alt)
}

/// The transition table of a spec at one stage, as a `table`. With `emit: "tarjan"`, its Tarjan table. A short table
/// stays on one page.
#let transition-table(spec, stage: "min", emit: "table", ..options) = {
  assert(emit in ("table", "tarjan"), message: "fsac: `emit` must be \"table\" or \"tarjan\" here")
  let reply = call-compiler("emit", spec, options, stage: stage, emit: emit, style: "typst")
  // As a show rule, this leaves the table visible to a `figure` around it, which then counts as a table.
  show table: keep-together
  // The compiler writes each cell as a string literal, so no text from the spec is evaluated as code.
  eval(str(attachment(reply, reply.value.data)), mode: "markup")
}

/// A worked lesson, or with `blank: true` its exercise sheet. Its title is a heading of `level`, or is left out if that
/// is `none`. The points are shown in either case.
#let lesson(spec, level: 1, scale: 100%, figures: true, theme: auto, emit: "pdf", ..options) = {
  // Sheets and their solutions get photocopied, so they are black and white by default.
  let is-sheet = ("blank", "solution").any(name => options.named().at(name, default: false) == true)
  let theme = if theme != auto { theme } else if is-sheet { "print" } else { "colour" }
  let reply = call-compiler("explain", spec, options, theme: theme, emit: emit)
  let draw = if figures { picture.with(reply, scale: scale) }
  set text(lang: options.named().lang) if "lang" in options.named()
  render-lesson(reply.value, level, draw, has-points: options.named().at("points", default: none) != none)
}

/// Use as `#show: fsa-blocks`. Each raw block in the language `fsa` is then shown as its figure.
#let fsa-blocks(body, scale: 100%, ..options) = {
  // On pages, Typst sets raw text at 80% of the surrounding size. Dividing by 0.8 undoes that for the figure's labels.
  show raw.where(lang: "fsa", block: true): it => {
    let figure = automaton(it, scale: scale / 0.8, ..options)
    by-target(align(center, figure), () => automaton(it, scale: scale, ..options))
  }
  body
}
