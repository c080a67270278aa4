#import "common.typ": *

= Beyond the paper <beyond>

== Other measures

The paper leaves the mean line length $L$, the longest line and the determinism DET for later
work#see(20). Censi's scheme puts $N$ in place of every cut line, which bears directly on the first two.
#if facts.mean_lengths != () {
  let lengths(row) = [
    #row.conventional, #row.kelo and #row.censi for the #system-name(row.system)]
  [
    In the diagonal RP of chaotic motion, $L$ in samples, counted conventionally, with kelo and with
    Censi, is #facts.mean_lengths.map(lengths).join(";").
  ]
}
