// The facts of this run, from src/rqalines/study/report/facts.py, and ways to put them into words.
// They arrive as strings, which typst shows as text. Never pass one to `eval`.
#let facts = json("facts.json")
#let settings = facts.settings
#let tolerances = settings.claims.tolerances

#let found = facts.findings
// What the test suite compares with the authors' code. A test keeps these counts true.
#let agreement = json("agreement.json")

// The median entropy at the main threshold, and the reference for chaos.
#let entropy(system, regime, plot, border: "kelo", noise: "none") = facts.entropy.at(
  (system, regime, plot, border, noise).join(" "),
  default: "undefined",
)
#let reference(system, units: "per_time") = facts.reference.at(system + " " + units, default: "undefined")

#let claim(number) = facts.claims.at(number - 1)
#let reproduced(..numbers) = numbers.pos().all(n => claim(n).verdict == "reproduced")
#let claims-with(word) = facts.claims.filter(claim => claim.verdict == word)

// Whether the sampled flow meets a reference only at some sampling times, and only per unit of time.
#let particular = facts.sampling != none and {
  let (steps, moves, close_per_time, close_per_sample) = facts.sampling
  moves and close_per_sample == () and 0 < close_per_time.len() and close_per_time.len() < steps.len()
}

#let percent(share) = str(calc.round(100 * share, digits: 1)) + "%"
#let grouped(count) = str(count).clusters().rev().chunks(3).map(array.join).join(",").rev()
#let listed(items) = items.map(item => [#item]).join(", ", last: " and ")
#let numbered(word, numbers) = [#word#if numbers.len() > 1 [s]~#listed(numbers)]

#let system-name(name) = (
  logistic: "logistic map",
  roessler: "Rössler system",
  roessler_fine: "finely sampled Rössler system",
).at(name, default: "system " + name)

// Links to those of the figures that this run has, and a pointer to them.
#let figure-links(numbers) = (
  numbers
    .filter(n => facts.figures.any(entry => entry.number == n))
    .map(n => link(label("figure-" + str(n)), str(n)))
)
#let see(..numbers) = {
  let links = figure-links(numbers.pos())
  if links != () [ (#numbered("Figure", links))]
}

#let in-words(verdict) = (partly: "partly reproduced", "": "without a verdict").at(verdict, default: verdict)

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
