package dev.lsf.coding;

import static dev.lsf.coding.CodeTree.FILTER_LENGTH;
import static dev.lsf.coding.CodeTree.LIKELY;
import static dev.lsf.coding.CodeTree.NODE_SIZE;
import static dev.lsf.coding.CodeTree.UNLIKELY;

import java.util.Arrays;

/**
 * The generalised filter trick: every node of a {@link CodeTree} is one decision of a {@link
 * WeightedRelativeMembership}. An instance encodes (Algorithm 3 of the paper); {@link #decode} is
 * Algorithm 4.
 */
public final class FilterTrick {
  private final CodeTree code;
  private final int[] labels;

  /** For each leaf, and for each inner node, the place in the code's nodes that points to it. */
  private final int[] leafLinks;

  private final int[] nodeLinks;

  /** An encoder for a code over the given sorted labels. Thread-safe. */
  public FilterTrick(CodeTree code, int[] labels) {
    this.code = code;
    this.labels = labels;
    this.leafLinks = new int[labels.length];
    this.nodeLinks = new int[labels.length - 1];
    for (int node = 0; node < code.nodes.length; node += NODE_SIZE) {
      for (int link = node + LIKELY; link <= node + UNLIKELY; link++) {
        int child = code.nodes[link];
        if (child < 0) {
          leafLinks[Arrays.binarySearch(labels, ~child)] = link;
        } else {
          nodeLinks[child / NODE_SIZE] = link;
        }
      }
    }
  }

  /** Appends the codeword of a label, and returns the label's place among the labels. */
  public int encode(int label, Codewords out) {
    int index = Arrays.binarySearch(labels, label);
    if (code.root >= 0) {
      addPath(leafLinks[index], out);
    }
    out.end();
    return index;
  }

  private void addPath(int link, Codewords out) {
    int side = link % NODE_SIZE;
    int node = link - side;
    if (node != code.root) {
      addPath(nodeLinks[node / NODE_SIZE], out);
    }
    out.add(code.nodes[node + FILTER_LENGTH], side == UNLIKELY);
  }

  /** The label whose codeword is stored for the key; some label of the code for any other key. */
  public static int decode(CodeTree code, long keyHash, WeightedRelativeMembership decisions) {
    int[] nodes = code.nodes;
    int node = code.root;
    long cursor = WeightedRelativeMembership.START;
    while (node >= 0) {
      cursor = decisions.next(keyHash, cursor, nodes[node + FILTER_LENGTH]);
      node = nodes[node + WeightedRelativeMembership.branch(cursor)];
    }
    return ~node;
  }
}
