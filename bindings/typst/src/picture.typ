// Places a figure from the compiler in the document.

#import "plugin.typ": attachment

/// How many units of a figure make one em. Its labels are 14 units high, but their font looks larger than most text
/// fonts, so they are set a little smaller than the text.
#let units-per-em = 16

/// The image of `figure`, whose data is in `reply`. It scales with the text size, and shrinks if it would be wider than
/// the available space.
#let picture(reply, figure, scale: 100%, alt: auto) = layout(available => {
  let natural = (figure.width / units-per-em * scale * 1em).to-absolute()
  image(attachment(reply, figure.data), width: calc.min(natural, available.width), alt: if alt == auto { figure.alt } else { alt })
})
