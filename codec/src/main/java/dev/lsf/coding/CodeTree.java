package dev.lsf.coding;

import java.util.Arrays;

/**
 * A Huffman code over weighted labels, with a {@link FilterLength} at each inner node. It is built
 * from integers alone, ties going to the earlier label, so it is the same on every machine.
 *
 * <p>A node is named by an int: an inner node by its offset in {@link #nodes}, a leaf by the
 * complement of its label.
 */
public final class CodeTree {
  static final int LIKELY = 0;
  static final int UNLIKELY = 1;
  static final int FILTER_LENGTH = 2;
  static final int NODE_SIZE = 3;
  private static final int INDEX_BITS = 20;

  /** Three ints an inner node. Children come before their parents. */
  final int[] nodes;

  final int root;

  /** Builds the code. There are at most 2<sup>20</sup> weights, from 1 to 2<sup>42</sup>. */
  public CodeTree(int[] labels, long[] weights) {
    int leaves = labels.length;
    int[] lightestFirst = lightestFirst(weights);
    nodes = new int[NODE_SIZE * (leaves - 1)];
    long[] merged = new long[leaves - 1];
    long[] sides = new long[2];
    int nextLeaf = 0;
    int nextMerged = 0;
    for (int node = 0; node < merged.length; node++) {
      for (int side = UNLIKELY; side >= LIKELY; side--) {
        boolean leaf =
            nextMerged == node
                || (nextLeaf < leaves && weights[lightestFirst[nextLeaf]] <= merged[nextMerged]);
        sides[side] = leaf ? weights[lightestFirst[nextLeaf]] : merged[nextMerged];
        nodes[NODE_SIZE * node + side] =
            leaf ? ~labels[lightestFirst[nextLeaf++]] : NODE_SIZE * nextMerged++;
      }
      merged[node] = sides[LIKELY] + sides[UNLIKELY];
      nodes[NODE_SIZE * node + FILTER_LENGTH] =
          FilterLength.optimal(sides[LIKELY], sides[UNLIKELY]);
    }
    root = leaves == 1 ? ~labels[0] : nodes.length - NODE_SIZE;
  }

  private static int[] lightestFirst(long[] weights) {
    long[] packed = new long[weights.length];
    Arrays.setAll(packed, i -> weights[i] << INDEX_BITS | i);
    Arrays.sort(packed);
    int[] order = new int[weights.length];
    Arrays.setAll(order, i -> (int) packed[i] & ((1 << INDEX_BITS) - 1));
    return order;
  }

  /** The bits that the ribbons are expected to hold if the sorted labels occur so often. */
  public double expectedBits(int[] labels, long[] counts) {
    long[] totals = new long[nodes.length / NODE_SIZE];
    long[] sides = new long[2];
    double bits = 0;
    for (int node = 0; node < nodes.length; node += NODE_SIZE) {
      for (int side = LIKELY; side <= UNLIKELY; side++) {
        int child = nodes[node + side];
        sides[side] =
            child < 0 ? counts[Arrays.binarySearch(labels, ~child)] : totals[child / NODE_SIZE];
      }
      totals[node / NODE_SIZE] = sides[LIKELY] + sides[UNLIKELY];
      bits += FilterLength.bits(sides[LIKELY], sides[UNLIKELY], nodes[node + FILTER_LENGTH]);
    }
    return bits;
  }
}
