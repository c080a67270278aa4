#import "common.typ": *

= Beyond the paper <beyond>

Nothing in this section is the paper's. It takes up three things that its corrections leave open: the
border's bias for motion that is not periodic, the dependence on the sampling time and on noise, and the
uncertainty of a single value. Besides the entropy $S$ it uses the mean line length $L$, the determinism
DET (the share of recurrences that lie on diagonal lines), and their counterparts for vertical lines, the
trapping time TT and the laminarity LAM~@marwan2007.

We chose the estimators' constants on some processes, and held out others, marked~†, until they were
settled. These then showed three faults: in $K_2$ for cycles, and in the intervals of $K_2$ and of DET. We
mended them, so on those points they are no independent test. We also added the case of a fixed threshold to
@k2-noise after seeing that of a fixed rate. The processes are maps (logistic, Hénon, skew tent), flows
(Rössler, Lorenz), noises and noisy cycles. A number in a name is the main parameter: $r$ of the logistic
map, $c$ of the Rössler system, $rho$ of the Lorenz system. The noisy 4-cycle is the paper's regular map, the
3-cycle another periodic one, and “exp of AR(1)” the exponential of a linear noise.
These experiments have their own thresholds, noise levels and estimates of $lambda$, so their values differ
from those above. The package `rqalines.study.beyond` lists them all.

#include "estimators.typ"

== Other measures under the paper's corrections

The paper leaves $L$, the longest line and DET for later
work#see(20). Censi's scheme puts $N$ in place of every cut line, which bears directly on the first two.
#if facts.mean_lengths != () {
  let lengths(row) = [
    #row.conventional, #row.kelo and #row.censi for the #system-name(row.system)]
  [
    In the diagonal RP of chaotic motion, $L$ in samples, counted conventionally, with kelo and with
    Censi, is #facts.mean_lengths.map(lengths).join(";").
  ]
}
