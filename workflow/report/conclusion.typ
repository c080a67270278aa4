#import "common.typ": *

= Conclusion

#if reproduced(2, 3, 5) [
  The paper's methods do what they were made for. On clean series, the diagonal RP with a border
  correction removes the spurious entropy of periodic motion, and sets it clearly apart from chaos.
] else [
  This run does not establish all of the paper's central claims 2, 3 and 5 (@claims).
]
#if particular [
  The corrected entropy of a flow is not a dynamical invariant, however. It depends on the sampling time,
  and its agreement with the Lyapunov reference does not survive a change of that time or of the units.
  It should be compared only between series that are sampled alike.
]
#if found.noisy_map != none [Nor does a high value prove chaos: a noisy cycle can score higher.]

#let ((targets, windows), (sampling, noise)) = (facts.ours, facts.remedies)
Survival counting addresses the border alone. In windows of #targets.WINDOW states it keeps $L$ within
#percent(targets.L_ERROR) and $S$ within #targets.ENTR_ERROR nats in
#windows.within.survival of our #windows.cases cases, but changes nothing about sampling or noise.
#if sampling != none [
  To compare series that are sampled differently, $K_2$ is a better measure than the bare entropy. On #sampling.systems systems,
  a fourfold change of the sampling time moves it by a factor of at most #sampling.factor, and the entropy by
  #sampling.shift nats. With lengths in units of time, $S + ln Delta t$ moves by
  #sampling.shift_in_time nats, where $ln K_2$ moves by #sampling.log_factor. Only $K_2$ estimates an invariant,
  though roughly: #sampling.ratio times $lambda$ there, and
  #facts.ours.k2.chaos across the logistic map's chaotic range.
]

#if noise != none [
  Under noise $K_2$ is only a partial remedy (@k2-noise). With #percent(noise.cycle.level) of it and a fixed recurrence
  rate, it gives the map's cycle
  #noise.cycle.k2 and its chaos #noise.chaos.k2, where the entropy gives #noise.cycle.entr and
  #noise.chaos.entr. But the true value for a cycle is 0, so what it measures there is noise#if noise.worst_by_rate != noise.cycle [; the
  #noise.worst_by_rate.process scores #noise.worst_by_rate.k2].
  #if noise.cycle.doubted and noise.worst_by_rate.doubted [The library flags such values as doubtful.]
  A threshold of #facts.ours.k2.noise.threshold standard deviations instead keeps every cycle at or below
  #noise.worst_by_threshold.k2, but takes chaos up to #noise.inflation times $lambda$.
  #if noise.worst_at_any_level.level > noise.cycle.level [
    With #percent(noise.worst_at_any_level.level) of noise, a cycle reaches #noise.worst_at_any_level.k2 even so.
  ]
]

Our verdicts rest on our reading of the paper's words, on our choices where it is silent, and on the
inference that it took $lambda$ per unit of time. Its images could settle that last point, since the
reference of the flow is drawn in them.

#heading(numbering: none)[Software and data]

This article, its figures and its tables come from one run of a Snakemake~@moelder2021 workflow, with
rqalines #settings.version (MIT licence) and the seed #settings.seed. All data are simulated.
`rqalines paper` repeats the run, and the workflow's target `verify` recomputes the tables and compares
them with the committed ones. `config/config.yaml` holds every setting, and `tables/claims.csv` the
criterion and the values behind each verdict. The study, the diagonal RP and the dibo, kelo and window
schemes are the work of Kraemer and Marwan: please cite their paper~@kraemer2019.
