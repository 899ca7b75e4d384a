// What differs between pages and HTML. Typst's HTML export drops everything that needs a page's geometry, such as
// `layout`, `grid`, `align` and `rect`, together with its contents.

/// Gives `paged`, or the result of the function `web` in HTML export. The module `html` exists only when that export
/// is enabled, so `web` must not be called otherwise.
#let by-target(paged, web) = if "html" in dictionary(std) { context if target() == "html" { web() } else { paged } } else { paged }

/// A `div` with a CSS style, for HTML export.
#let styled-div(style, ..body) = html.elem("div", attrs: (style: style), ..body)

/// Keeps `body` on one page if it is at most half a page high. Moving anything taller could leave most of a page empty.
#let keep-together(body) = by-target(
  layout(available => {
    let is-short = measure(body, width: available.width).height <= available.height / 2
    if is-short { block(breakable: false, body) } else { body }
  }),
  () => body,
)
