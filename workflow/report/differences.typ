// A paragraph appears only if differences.py finds that the results bear it out.
#import "common.typ": *

#let found = facts.differences
#let systems = settings.systems

= Where and why we differ <differences>

#let short = facts.claims.filter(claim => claim.verdict in ("partly", "not reproduced"))
#if short == () [No claim with a verdict falls short of its criterion.] else [
  The results fall short of the criterion for #numbered("claim", short.map(claim => claim.claim)).
]
The numbers below are measured; the reasons offered are our interpretation.

*The units of the reference.* Lines are measured in samples, so the formula calls for the exponent per
sample, $lambda Delta t$. For a map that changes nothing. For the flow, the paper does not say which
it used.
#if found.units != none [
  The chaotic Rössler system has $lambda$ = #found.units.lyapunov per unit of time, which gives
  #found.units.per_time nats; per sample, at $Delta t$ = #systems.roessler.dt, it gives
  #found.units.per_sample. The diagonal RP with kelo measures #found.units.entropy, which is nearer the
  #if found.units.nearer == "per_time" [first] else [second].
]
That the paper took $lambda$ per unit of time is our inference, and the verdicts follow it.
#let changed = facts.claims.filter(claim => claim.verdict != claim.verdict_per_sample)
#if changed == () [With $lambda$ per sample, no verdict would change.] else [
  With $lambda$ per sample, verdicts change:
  #changed.map(claim => [claim~#claim.claim to #verdict(claim.verdict_per_sample)]).join(", ").
]

#if facts.sampling != none {
  let (steps, moves, close_per_time, close_per_sample) = facts.sampling
  let times(list) = if list == () [at no $Delta t$ tried] else [at $Delta t$ = #listed(list)]
  [
    To tell the two apart, we sampled the chaotic #system-name(settings.sampled_system) at several
    $Delta t$ for the same duration#see(18). The entropy is within #percent(tolerances.close) of the
    reference per unit of time #times(close_per_time), and of that per sample #times(close_per_sample).
    #if moves [
      It moves with the sampling, which the reference per unit of time cannot do, so agreement with
      that reference is particular to the sampling time chosen.
    ]
  ]
  let row(name, key) = (name, ..steps.map(step => step.at(key)))
  align(center, block(breakable: false, ruled(
    columns: steps.len() + 1,
    align: (left,) + (right,) * steps.len(),
    row([Sampling time $Delta t$], "dt"),
    (
      row([Entropy of the diagonal RP, with kelo], "entropy"),
      row([Reference, $lambda$ per unit of time], "per_time"),
      row([Reference, $lambda$ per sample], "per_sample"),
    ),
  )))
}

#if found.error_bars != none [
  *Whose error bars (claims 4 and 6).* The paper speaks of the reference's own error bars. Their width
  depends on how long $lambda$ is averaged, which it does not say, so our margin includes the scatter of
  the estimate. That is the more lenient test.
  #for row in found.error_bars [
    For the chaotic #system-name(row.system) the reference's bars reach #row.reach nats, and the diagonal RP with kelo,
    #row.gap away, lies #if row.inside [inside] else [outside] them.
  ]
]

#if found.plain_flow != none [
  *The plain plot of the flow (claim 1).* Counted conventionally, it gives #found.plain_flow.regular
  for regular motion, which is below the #found.plain_flow.chaotic of chaos#see(12). With kelo,
  #found.plain_flow.kelo remain. So most of the regular entropy comes from the short lines that thicken
  each diagonal, which outweigh the cut ones. The paper argues in general terms, and its main figure
  shows the diagonal RP; to ask the same of the plain plot is our reading.
]

#if found.fine_offset != none [
  *Fine sampling (claim 8).* At $Delta t$ = #systems.roessler_fine.dt the chaotic entropy with kelo is
  #found.fine_offset.entropy, or #found.fine_offset.miss above the reference, where we allow
  #percent(tolerances.similar)#see(11). Finer sampling makes lines longer in samples, while the reference
  stays put. The paper expects its reference to lie somewhat low and does not say how near is near, so
  this verdict rests on our tolerance.
]

#if found.empty_perpendicular != none [
  *Undefined is not zero (claim 9).* For clean regular motion, the perpendicular RP has no line to
  count, and so no entropy#see(16). A cycle returns along its own path, so a state's neighbours lie
  ahead of it or behind it, never beside it. The authors' script turns an undefined entropy into 0,
  which would give the paper's result from the same plot.
]

#if found.noisy_perpendicular != none {
  let (apart, last_defined, white_confuses) = found.noisy_perpendicular
  [
    *The perpendicular RP under noise (#if white_confuses [claims 10 and 11] else [claim 10]).* Under
    AR(2) noise it tells the regimes apart only at #numbered("minimal length", apart), and beyond
    #last_defined most regular realizations have no line left#see(17). Our criterion allows no such
    length. Yet a gap that opens only as the last lines run out is of little use, so the paper's advice
    stands.
    #if white_confuses [Under white noise there is no such length, which counts against claim 11.]
  ]
}

#if found.thresholds != none {
  let strays(regime) = {
    let (main, strays) = found.thresholds.at(regime)
    let at(stray) = [#stray.entropy at #percent(stray.threshold)]
    if strays == () [stays near #main] else [is #main at the main threshold, but #listed(strays.map(at))]
  }
  [
    *The threshold (claim 12).* For the Rössler system, the regular entropy of the diagonal RP
    #strays("regular"). The chaotic one #strays("chaotic")#see(12). A small threshold can break the
    lines of a sampled cycle, and a large one can merge clusters, of which the paper warns. Its text does not
    list the thresholds that it tried, so this verdict depends on our sweep.
  ]
}

#if found.noisy_map != none [
  *The noisy map (no numbered claim).* The paper finds border correction enough for maps with slight
  noise. With white noise of #percent(systems.logistic.noise.white), the diagonal RP with kelo gives
  #found.noisy_map.regular for regular motion and #found.noisy_map.chaotic for chaos, which is the wrong
  order#see(15). Noise breaks the cycle's lines inside the plot, where no border scheme acts.
]
