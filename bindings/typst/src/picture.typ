// Places a figure from the compiler in the document.

#import "plugin.typ": attachment
#import "target.typ": by-target, styled-div

/// How many units of a figure make one em. Its labels are 14 units high, but their font looks larger than most text
/// fonts, so they are set a little smaller than the text.
#let units-per-em = 16

/// The image of `figure`, whose data is in `reply`. It scales with the text size, and shrinks if it would be wider than
/// the available space.
#let picture(reply, figure, scale: 100%, alt: auto) = {
  let width = figure.width / units-per-em * scale * 1em
  let picture = image.with(attachment(reply, figure.data), alt: if alt == auto { figure.alt } else { alt })
  by-target(
    layout(available => picture(width: calc.min(width.to-absolute(), available.width))),
    () => styled-div("width: " + str(width.em) + "em; max-width: 100%; margin-inline: auto", picture(width: 100%)),
  )
}
