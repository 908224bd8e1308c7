package dev.lsf.model.tree;

import dev.lsf.coding.Codewords;
import dev.lsf.coding.FilterLength;
import dev.lsf.coding.WeightedRelativeMembership;
import dev.lsf.io.ByteReader;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Which child each category takes at each category split. It is itself a learned static function,
 * of the category and the split's number, so it costs at most a bit a category and holds none of
 * the feature's values. A category that training never met takes either side.
 */
record CategorySides(WeightedRelativeMembership decisions) {
  /** The categories of one split; {@code second} has no more than {@code first}. */
  static final class Sets {
    private final long[] first;
    private final long[] second;

    Sets(long[] first, long[] second) {
      this.first = first;
      this.second = second;
    }

    int filterLength() {
      return FilterLength.optimal(first.length, second.length);
    }
  }

  /** Stores the sets of all category splits, given in preorder. */
  static CategorySides build(List<Sets> splits, Workers workers) {
    Codewords codewords = new Codewords();
    LongStream.Builder keys = LongStream.builder();
    for (int number = 0; number < splits.size(); number++) {
      Sets sets = splits.get(number);
      for (long[] side : List.of(sets.first, sets.second)) {
        for (long category : side) {
          keys.add(hash(category, number));
          codewords.add(sets.filterLength(), side == sets.second);
          codewords.end();
        }
      }
    }
    long[] hashes = keys.build().toArray();
    return new CategorySides(
        WeightedRelativeMembership.build(List.of(codewords), i -> hashes[i], workers));
  }

  static CategorySides read(ByteReader in) {
    return new CategorySides(WeightedRelativeMembership.read(in));
  }

  /** 0 for the first child, 1 for the second. */
  int side(long category, int number, int filterLength) {
    return WeightedRelativeMembership.branch(
        decisions.next(hash(category, number), WeightedRelativeMembership.START, filterLength));
  }

  private static long hash(long category, int number) {
    return Hashes.mix(Hashes.mix(category) + (number + 1L) * Hashes.STEP);
  }
}
