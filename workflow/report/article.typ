// Every number comes from facts.json, and a passage appears only if the results bear it out.
#import "common.typ": *

#let title = "Border effects and tangential motion in recurrence plots: a replication"
#set document(title: title, author: "rqalines", date: none)
#set page(paper: "a4", margin: (x: 2cm, y: 2.1cm), numbering: "1")
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
#set par(justify: true)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)", supplement: "Eq.")
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
#show link: set text(fill: rgb("#004488"))
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: it => align(left, text(size: 9pt, it))

#align(center)[
  #set par(justify: false)
  #block(width: 80%, text(size: 18pt, weight: "bold", title))
  Typeset by the workflow of rqalines #settings.version from its own results
]

#include "summary.typ"
#include "introduction.typ"
#include "methods.typ"
#include "agreement.typ"
#include "verdicts.typ"
#include "flow.typ"
#include "beyond.typ"
#include "conclusion.typ"

#{
  set text(size: 9pt)
  bibliography("references.bib", title: "References", style: "elsevier-with-titles")
}

#include "figures.typ"
