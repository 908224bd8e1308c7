package dev.lsf.model.tree;

import org.jspecify.annotations.Nullable;

/** Finds a threshold on one feature, in one sweep over its values. */
final class ThresholdSearch {
  /** To say how round a threshold is, beyond the log(range / gap) bits that say which. */
  private static final double ROUNDNESS_BITS = 1.5;

  private final RankedFeature feature;
  private final Contingency table;
  private final NodeRows node;
  private final int rangeZeros;

  ThresholdSearch(RankedFeature feature, Contingency table, NodeRows node) {
    this.feature = feature;
    this.table = table;
    this.node = node;
    this.rangeZeros = Long.numberOfLeadingZeros(word(table.groups - 1) - word(0));
  }

  /** The best split if it scores over {@code toBeat}. */
  @Nullable Candidate best(double toBeat) {
    Division division = new Division(node);
    double bestScore = toBeat;
    double bestCost = 0;
    int bestGroup = -1;
    for (int group = 0; group < table.groups - 1; group++) {
      division.moveToFirst(table, group);
      double gain = division.gain();
      if (gain > bestScore && word(group) != word(group + 1)) {
        double cost = cost(group, division);
        double score = gain - cost - division.sharedLabelBits();
        if (score > bestScore) {
          bestScore = score;
          bestCost = cost;
          bestGroup = group;
        }
      }
    }
    return bestGroup < 0 ? null : candidate(bestGroup, bestCost, bestScore);
  }

  /** The split that gains most among those that leave each child a quarter of the rows, if any. */
  @Nullable Candidate balanced() {
    Division division = new Division(node);
    Candidate best = null;
    for (int group = 0; group < table.groups - 1; group++) {
      division.moveToFirst(table, group);
      int smaller = Math.min(division.firstSize(), node.size() - division.firstSize());
      if (smaller >= node.size() / 4
          && word(group) != word(group + 1)
          && (best == null || division.gain() > best.score())) {
        best = candidate(group, cost(group, division), division.gain());
      }
    }
    return best;
  }

  private long word(int group) {
    return feature.words[table.groupRanks[group]];
  }

  /** The bits to store a split just after this group. */
  private double cost(int group, Division division) {
    int gapZeros = Long.numberOfLeadingZeros(word(group) ^ word(group + 1));
    return (table.groups == 2 ? 0 : ROUNDNESS_BITS)
        + Math.max(0, gapZeros - rangeZeros)
        + division.labelSetBits();
  }

  private Candidate candidate(int group, double cost, double score) {
    int lastRank = table.groupRanks[group];
    long threshold = ThresholdCoder.roundest(word(group), word(group + 1));
    Candidate.Sides sides =
        ranks -> {
          for (int i = 0; i < ranks.length; i++) {
            ranks[i] = (lastRank - ranks[i]) >>> 31;
          }
        };
    return new Candidate(
        feature, new Split.Threshold(feature.feature, threshold), sides, null, cost, score);
  }
}
