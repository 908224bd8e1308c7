package dev.lsf.model.dense;

import java.util.Collections;
import java.util.List;

/**
 * What network to train, and for how long.
 *
 * @param hidden the widths of the hidden layers; none for a logistic regression
 * @param visits how many rows training looks at, counting repeats
 * @param isHeat whether the network is only to be judged, and then thrown away
 */
record Recipe(List<Integer> hidden, long visits, boolean isHeat) {
  private static final long LONG_RUN = 10_000_000;
  private static final long LARGE_TABLE = 5_000_000;

  Recipe(List<Integer> hidden, long visits) {
    this(hidden, visits, false);
  }

  /** A shorter trial of the same network. */
  Recipe heat(long fewerVisits) {
    return new Recipe(hidden, fewerVisits, true);
  }

  /** The stage that progress reports name. */
  String stage() {
    return (isHeat ? "trying " : "training ")
        + (hidden.isEmpty() ? "a logistic regression" : "an MLP " + hidden);
  }

  int[] widths() {
    return hidden.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Long runs gain from larger batches, which also give more threads a share. */
  int shares() {
    return visits >= LONG_RUN ? 8 : 4;
  }

  double rate() {
    return hidden.isEmpty()
        ? 0.03
        : 0.014 * Math.sqrt(64.0 / Math.max(32, Collections.max(hidden)));
  }

  /** Finer weights pay where there are few of them, or many rows. */
  int stepBits(Examples examples) {
    return 4 + (hidden.isEmpty() ? 1 : 0) + (examples.tableRows >= LARGE_TABLE ? 1 : 0);
  }
}
