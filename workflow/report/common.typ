// The facts of this run, from src/rqalines/study/report/facts.py, and ways to put them into words.
// They arrive as strings, which typst shows as text. Never pass one to `eval`.
#let facts = json("facts.json")
#let settings = facts.settings
#let tolerances = settings.claims.tolerances

#let percent(share) = str(calc.round(100 * share, digits: 1)) + "%"
#let grouped(count) = str(count).clusters().rev().chunks(3).map(array.join).join(",").rev()
#let listed(items) = items.map(item => [#item]).join(", ", last: " and ")
#let numbered(word, numbers) = [#word#if numbers.len() > 1 [s]~#listed(numbers)]

#let system-name(name) = (
  logistic: "logistic map",
  roessler: "Rössler system",
  roessler_fine: "finely sampled Rössler system",
).at(name, default: "system " + name)

// A pointer to those of the figures that this run has.
#let see(..numbers) = {
  let drawn = numbers.pos().filter(n => facts.figures.any(entry => entry.number == n))
  let links = drawn.map(n => link(label("figure-" + str(n)), str(n)))
  if links != () [ (#numbered("Figure", links))]
}

#let colours = (good: rgb("#00694d"), mixed: rgb("#8a5f00"), bad: rgb("#b03a00"), open: luma(90))
#let verdict(word) = {
  let kinds = ("reproduced": "good", "partly": "mixed", "not reproduced": "bad")
  let colour = colours.at(kinds.at(word, default: "open"))
  box(text(fill: colour, weight: "bold", if word == "" { "no verdict" } else { word }))
}

#let ruled(columns: auto, align: left, header, rows) = {
  set text(size: 9pt)
  set par(justify: false)
  table(
    columns: columns,
    align: align,
    stroke: none,
    inset: (x: 4pt, y: 3pt),
    table.hline(stroke: 0.7pt),
    table.header(..header.map(strong)),
    table.hline(stroke: 0.4pt),
    ..rows.flatten(),
    table.hline(stroke: 0.7pt),
  )
}
