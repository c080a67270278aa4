#import "common.typ": *

= Beyond the paper

*The correlation entropy.* The reference formula is meant for the correlation entropy $K_2$, of which
$lambda$ is an upper bound in theory. We estimated $K_2$ from the decay of line lengths in the plain
plots#see(19).
#for row in facts.k2 [
  For the chaotic #system-name(row.system), $K_2$ is #row.k2 and $lambda$ is #row.lyapunov.
]

*Other measures.* The paper leaves the mean and the longest line and the determinism for later
work#see(20). The censi scheme puts the length of the main diagonal in place of every cut line, which bears
directly on the first two.
#if facts.mean_lengths != () {
  let lengths(row) = [
    #row.conventional, #row.kelo and #row.censi for the #system-name(row.system)]
  [
    In the diagonal RP of chaotic motion, the mean length in samples, counted conventionally, with kelo
    and with censi, is #facts.mean_lengths.map(lengths).join(";").
  ]
}

*Two rules for the diagonal RP.* The paper's definition and the authors' code do not keep quite the
same lines. We computed both on the same realizations#see(21).
#if facts.rule_difference != none [
  The median difference in entropy is at most #facts.rule_difference nats.
]
