#import "common.typ": *

= Verdicts <verdicts>

The paper states its findings in words, so the criteria and tolerances are our reading of them. A claim
is reproduced if all its parts hold, and partly if some do; that other methods fail earns nothing by
itself. An entropy counts as undefined if it is so in most realizations. Unless a criterion says
otherwise, values are taken at the main threshold and a minimal line length of #settings.min_length,
and the reference uses $lambda$ per unit of time.

#let figures = (
  (8, 12, 13), (8,), (12, 13), (8,), (9,), (9,), (), (11,), (16,), (11, 17), (), (12, 13), (14,),
)
#let state(word) = {
  let colour = colours.at((holds: "good", fails: "bad").at(word, default: "open"))
  text(fill: colour, weight: "bold", word)
}

#for (claim, shown) in facts.claims.zip(figures, exact: true) {
  block(breakable: false, above: 1.1em, {
    set par(spacing: 0.6em)
    [*Claim #claim.claim:* #verdict(claim.verdict)#see(..shown). #claim.statement]
    set text(size: 9pt)
    par(emph[Criterion: ] + claim.criterion)
    set par(justify: false)
    grid(
      columns: (1.5cm, 1fr),
      row-gutter: 0.55em,
      ..claim.parts.map(part => (state(part.state), [#emph(part.label): #part.measured])).flatten(),
    )
  })
}
