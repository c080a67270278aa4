#import "common.typ": *

= Beyond the paper <beyond>

Nothing in this section is the paper's. It takes up three things that its corrections leave open: the
border's bias for motion that is not periodic, the dependence on the sampling time and on noise, and the
uncertainty of a single value. Besides the entropy $S$ it uses the mean line length $L$, the determinism
DET (the share of recurrences that lie on diagonal lines), and their counterparts for vertical lines, TT
and LAM~@marwan2007.

We chose the estimators' constants on some processes, and held out others, marked~†, until they were
settled. These then showed two faults, in $K_2$ for cycles and in its interval. We mended both, so on those
two points they are no independent test. The processes are maps (logistic, Hénon, skew tent), flows
(Rössler, Lorenz), noises and noisy cycles. A number in a name is the main parameter: $r$ of the logistic
map, $c$ of the Rössler system, $rho$ of the Lorenz system. The noisy 4-cycle is the paper's regular map.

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
