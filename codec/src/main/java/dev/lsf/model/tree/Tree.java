package dev.lsf.model.tree;

import java.util.List;

/** A tree's shape with the weights of its leaves, in preorder. */
record Tree(Node root, List<LabelWeights> leaves) {}
