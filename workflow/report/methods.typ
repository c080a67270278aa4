#import "common.typ": *

#let options = settings.tangential
#let lag(value) = if value == "auto" [the lag] else [#value samples]

= Methods

*Plots and entropy.* Two states recur when their
#(euclidean: "Euclidean", maximum: "maximum-norm", manhattan: "Manhattan").at(settings.norm) distance
is below a threshold $epsilon$, which is set by a recurrence rate or as a share of the series' range.
#if settings.theiler == 1 [The main diagonal is not counted.] else if settings.theiler > 1 [
  Diagonals with $|i - j| < #settings.theiler$ are not counted.
]
With $p(ell)$ the share of lines of length $ell$ among those of length #settings.min_length or more,
the entropy is $S = -sum p(ell) ln p(ell)$, in nats. With no such line it is undefined, and we never
replace it by 0.

*Counting lines.* A line is cut when #if settings.semi [either end lies] else [both ends lie] at the
plot's edge. _Conventional_ counting ignores that. _dibo_ drops the cut lines, _censi_ (after Censi and
colleagues) gives each the length of the main diagonal, and _kelo_ keeps only the longest in each
triangle. The _window_ scheme counts inside a diamond, whose diagonals are equally long#see(4, 5).

*Thinning lines.* Five corrections remove tangential motion#see(7, 10). The _perpendicular_ RP keeps
neighbours that lie within #options.perpendicular.angle° of a right angle to the trajectory. The
_isodirectional_ RP keeps pairs whose displacements over #lag(options.isodirectional.horizon) agree
to within #options.isodirectional.threshold_share~$epsilon$. The _true recurrence_ RP keeps, in each
column, the points more than #lag(options.true_recurrence.min_gap) from the last one kept. _LM2P_
keeps the local minima of each column's distances, at least #lag(options.local_minima.spacing) apart.
The _diagonal_ RP keeps the longest line of each cluster of touching lines,
#if options.diagonal.rule == "cluster" [as the paper defines it] else [as the authors' code finds it].
#if options.values().any(entry => "auto" in entry.values()) [
  The lag is the first minimum of each realization's auto mutual information.
]

*Data.* Each data set is simulated from random initial conditions, in each regime, clean and with each
noise. The noise is added to the finished series, and its level is a share of their standard
deviation. We report medians over the realizations in which the entropy is defined.

#let parameters(values) = values.pairs().map(((name, value)) => [#emph(name)~=~#value]).join(", ")
#let noises(levels) = {
  let names = (white: "white", ar2: "AR(2)")
  let used = levels.pairs().filter(((_, level)) => level > 0)
  used.map(((kind, level)) => [#names.at(kind) #percent(level)]).join(linebreak(), default: [none])
}
#let states(embedding) = {
  let observed = embedding.coordinates.map(k => emph(("x", "y", "z").at(k - 1, default: str(k))))
  observed.join(", ")
  if embedding.dim > 1 [; dim.~#embedding.dim, delay~#embedding.delay]
}
#block(breakable: false, ruled(
  columns: (1fr,) + (auto,) * 7,
  ([Data set], [Regimes], [$Delta t$], [Samples], [Realizations], [States], [Threshold], [Noise]),
  settings.systems.pairs().map(((name, system)) => (
    system-name(name),
    system.regimes.pairs().map(((regime, set-up)) => [#regime: #parameters(set-up)]).join(linebreak()),
    [#system.dt],
    grouped(system.samples),
    grouped(system.realizations),
    box(width: 1.3cm, states(system.embedding)),
    [#system.threshold.by #percent(system.threshold.main)],
    noises(system.noise),
  )),
))

*Reference values.* If line lengths fall off as $e^(-K ell)$, their entropy is
$S = K(1 slash gamma - 1) - ln gamma$, with $gamma = 1 - e^(-K)$. Like the paper we take for $K$ the
largest Lyapunov exponent $lambda$, here of #grouped(settings.initial_conditions) initial conditions.
The formula diverges for regular motion, whose reference is 0 by convention.

*Where the paper is silent or unclear,* we had to choose: the swept thresholds, the embeddings, and
whether AR(2) noise is scaled to unit variance before its level is applied (it is). We integrate with
Dormand–Prince steps of fixed size instead of adaptive ones.
