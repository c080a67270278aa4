#import "common.typ": *

#heading(numbering: none)[Figures]

#block(sticky: true)[
  Figures up to 17 have the numbers of the paper's, and are drawn from its captions; the later ones go
  beyond it. A cross in a grey strip means that no realization has a value, and an open marker that
  some have none. The text calls a value undefined as soon as most have none.
]

// A figure shrinks to leave room for its caption, or by a little so that two fit on a page.
#let fitted(entry) = layout(area => {
  let picture = image.with(entry.name + ".pdf", alt: entry.title)
  let height = measure(picture(), width: area.width).height
  let tallest = if height < 12.5cm { 9.5cm } else { 21cm }
  if height > tallest { picture(height: tallest) } else { picture() }
})

#for entry in facts.figures [
  #block(breakable: false, above: 1.6em, width: 100%, {
    align(center, fitted(entry))
    set text(size: 9pt)
    [*Figure #entry.number. #entry.title.* #entry.text]
  }) #label("figure-" + str(entry.number))
]
