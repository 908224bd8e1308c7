package dev.lsf.coding;

import static dev.lsf.coding.CodeTree.FILTER_LENGTH;
import static dev.lsf.coding.CodeTree.LIKELY;
import static dev.lsf.ribbon.Ribbon.PLANES;

import java.util.Arrays;

/**
 * Decodes one code with no unpredictable jumps. The first group of each ribbon settles most keys,
 * so the labels of all 256 pairs are worked out ahead, and the two reads can overlap.
 */
public final class FirstGroupsTable {
  private static final int UNSETTLED = -1;

  private final CodeTree code;
  private final int[] labels = new int[1 << (2 * PLANES)];

  public FirstGroupsTable(CodeTree code) {
    this.code = code;
    Arrays.setAll(labels, groups -> label(groups >>> PLANES, groups));
  }

  /** Gives what {@link FilterTrick#decode} gives. */
  public int decode(long keyHash, WeightedRelativeMembership decisions) {
    int label = labels[decisions.firstGroups(keyHash)];
    return label != UNSETTLED ? label : FilterTrick.decode(code, keyHash, decisions);
  }

  private int label(int wrongBits, int corrections) {
    int node = code.root;
    for (int inFilter = 0, inCorrections = 0; node >= 0; ) {
      int end = inFilter + code.nodes[node + FILTER_LENGTH];
      boolean passes = inFilter >= PLANES || (wrongBits & BitCursor.span(inFilter, end)) == 0;
      if (passes && (end > PLANES || inCorrections == PLANES)) {
        return UNSETTLED;
      }
      node = code.nodes[node + (passes ? corrections >>> inCorrections++ & 1 : LIKELY)];
      inFilter = end;
    }
    return ~node;
  }
}
