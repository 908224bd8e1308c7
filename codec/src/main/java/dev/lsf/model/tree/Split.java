package dev.lsf.model.tree;

import dev.lsf.data.internal.Feature;

/** The question that an inner node asks of one feature. */
sealed interface Split {
  Feature feature();

  /** A word of at least {@code threshold} goes to the second child. */
  record Threshold(Feature feature, long threshold) implements Split {
    /** No threshold is further from zero, so differences of thresholds fit a long. */
    static final long LIMIT = 1L << 61;
  }

  /**
   * The smaller set of categories goes to the second child. The sets are not stored: see {@link
   * CategorySides}.
   */
  record CategorySet(Feature feature, int filterLength) implements Split {}
}
