package dev.lsf.model.tree;

import java.util.ArrayList;
import java.util.List;

/** The shape of a decision tree. Leaves and splits are numbered in preorder, each from 0. */
sealed interface Node {
  /** No tree is deeper, which bounds a look-up and the recursion over a stored tree. */
  int MAX_DEPTH = 128;

  record Leaf() implements Node {}

  record Branch(Split split, Node first, Node second) implements Node {}

  /** The splits below and at this node, in preorder. */
  default List<Split> splits() {
    List<Split> splits = new ArrayList<>();
    collect(this, splits);
    return splits;
  }

  private static void collect(Node node, List<Split> splits) {
    if (node instanceof Branch branch) {
      splits.add(branch.split);
      collect(branch.first, splits);
      collect(branch.second, splits);
    }
  }
}
