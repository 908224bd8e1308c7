package dev.lsf.model.tree;

import java.util.Arrays;

/**
 * How often each label meets each value of one feature within a node. A <em>group</em> is one value
 * and has a <em>cell</em> for each of its labels; groups are in the order of their ranks. One
 * instance is refilled for feature after feature, and is used by one thread.
 */
final class Contingency {
  private static final int RADIX_BITS = 11;
  private static final int SMALLEST_FOR_RADIX_SORT = 96;

  int groups;
  int[] groupRanks = new int[0];

  /** Where each group's cells begin, and the end. */
  int[] groupCells = new int[0];

  int[] cellLabels = new int[0];
  int[] cellCounts = new int[0];

  private int[] ranks = new int[0];
  private int[] counters = new int[0];
  private long[] pairs = new long[0];
  private long[] sortedPairs = new long[0];
  private final int[] digitBegins = new int[(1 << RADIX_BITS) + 1];

  void fill(RankedFeature feature, NodeRows node) {
    int size = node.size();
    reserve(size);
    node.ranks(feature, ranks);
    int min = Integer.MAX_VALUE;
    int max = 0;
    for (int i = 0; i < size; i++) {
      min = Math.min(min, ranks[i]);
      max = Math.max(max, ranks[i]);
    }
    groups = 0;
    if (min == max) {
      return;
    }
    if ((max - min + 1L) * node.counts.length <= 2L * size) {
      count(node, min, max - min + 1);
    } else {
      sort(node, min, max - min);
    }
  }

  /** Whether every row has the same value. There are no groups then. */
  boolean constant() {
    return groups == 0;
  }

  private void reserve(int size) {
    if (ranks.length < size) {
      ranks = new int[size];
      groupRanks = new int[size];
      groupCells = new int[size + 1];
      cellLabels = new int[size];
      cellCounts = new int[size];
      counters = new int[2 * size];
      pairs = new long[size];
      sortedPairs = new long[size];
    }
  }

  /** With few values and labels, a full table of counts is quicker than sorting. */
  private void count(NodeRows node, int min, int range) {
    int labels = node.counts.length;
    Arrays.fill(counters, 0, range * labels, 0);
    for (int i = 0; i < node.size(); i++) {
      counters[(ranks[i] - min) * labels + node.labels[i]]++;
    }
    int cells = 0;
    for (int offset = 0; offset < range; offset++) {
      for (int label = 0; label < labels; label++) {
        if (counters[offset * labels + label] > 0) {
          cellLabels[cells] = label;
          cellCounts[cells++] = counters[offset * labels + label];
        }
      }
      if (cells > groupCells[groups]) {
        groupRanks[groups++] = min + offset;
        groupCells[groups] = cells;
      }
    }
  }

  private void sort(NodeRows node, int min, int span) {
    int size = node.size();
    for (int i = 0; i < size; i++) {
      pairs[i] = (long) (ranks[i] - min) << 32 | node.labels[i];
    }
    if (size < SMALLEST_FOR_RADIX_SORT) {
      Arrays.sort(pairs, 0, size);
    } else {
      radixSort(size, Integer.SIZE - Integer.numberOfLeadingZeros(span));
    }
    int[] cellOfLabel = counters;
    Arrays.fill(cellOfLabel, 0, node.counts.length, -1);
    int cells = 0;
    for (int i = 0; i < size; i++) {
      int rank = min + (int) (pairs[i] >>> 32);
      int label = (int) pairs[i];
      if (i == 0 || rank != groupRanks[groups - 1]) {
        groupCells[groups] = cells;
        groupRanks[groups++] = rank;
      }
      if (cellOfLabel[label] < groupCells[groups - 1]) {
        cellOfLabel[label] = cells;
        cellLabels[cells] = label;
        cellCounts[cells++] = 0;
      }
      cellCounts[cellOfLabel[label]]++;
    }
    groupCells[groups] = cells;
  }

  /** Sorts the pairs by their high half, with digits no wider than the size justifies. */
  private void radixSort(int size, int bits) {
    int widest = Math.min(RADIX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size));
    int passes = (bits + widest - 1) / widest;
    int width = (bits + passes - 1) / passes;
    int mask = (1 << width) - 1;
    for (int shift = 32; shift < 32 + bits; shift += width) {
      long[] from = pairs;
      long[] to = sortedPairs;
      Arrays.fill(digitBegins, 0, mask + 2, 0);
      for (int i = 0; i < size; i++) {
        digitBegins[((int) (from[i] >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit < mask; digit++) {
        digitBegins[digit + 1] += digitBegins[digit];
      }
      for (int i = 0; i < size; i++) {
        to[digitBegins[(int) (from[i] >>> shift) & mask]++] = from[i];
      }
      pairs = to;
      sortedPairs = from;
    }
  }
}
