package dev.lsf.model.tree;

import org.jspecify.annotations.Nullable;

/** Finds the best threshold on one feature, in one sweep over its values. */
final class ThresholdSearch {
  /** To say how round a threshold is, beyond the log(range / gap) bits that say which. */
  private static final double ROUNDNESS_BITS = 1.5;

  private ThresholdSearch() {}

  /** The best split if it scores over {@code toBeat}. */
  static @Nullable Candidate best(
      RankedFeature feature, Contingency table, NodeRows node, double toBeat) {
    long[] words = feature.words;
    long range = words[table.groupRanks[table.groups - 1]] - words[table.groupRanks[0]];
    int rangeZeros = Long.numberOfLeadingZeros(range);
    double fixed = table.groups == 2 ? 0 : ROUNDNESS_BITS;
    Division division = new Division(node);
    double bestScore = toBeat;
    double bestCost = 0;
    int bestGroup = -1;
    for (int group = 0; group < table.groups - 1; group++) {
      division.moveToFirst(table, group);
      double gain = division.gain();
      if (gain <= bestScore) {
        continue;
      }
      long difference = words[table.groupRanks[group]] ^ words[table.groupRanks[group + 1]];
      double cost =
          fixed
              + Math.max(0, Long.numberOfLeadingZeros(difference) - rangeZeros)
              + division.labelSetBits();
      double score = gain - cost - division.sharedLabelBits();
      if (difference != 0 && score > bestScore) {
        bestScore = score;
        bestCost = cost;
        bestGroup = group;
      }
    }
    if (bestGroup < 0) {
      return null;
    }
    int secondRank = table.groupRanks[bestGroup + 1];
    long threshold = ThresholdCoder.roundest(words[table.groupRanks[bestGroup]], words[secondRank]);
    Split split = new Split.Threshold(feature.feature, threshold);
    Candidate.Sides sides =
        ranks -> {
          for (int i = 0; i < ranks.length; i++) {
            ranks[i] = (secondRank - 1 - ranks[i]) >>> 31;
          }
        };
    return new Candidate(feature, split, sides, null, bestCost, bestScore);
  }
}
