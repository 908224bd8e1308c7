package dev.lsf.model.tree;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A way to split a node.
 *
 * @param toSecond whether a rank of the feature goes to the second child
 * @param sets the categories of a category split
 * @param cost the bits to store the split and the children's label sets
 * @param score the bits that it saves in the rows' labels, less what it is expected to cost
 */
record Candidate(
    RankedFeature feature,
    Split split,
    IntPredicate toSecond,
    CategorySides.@Nullable Sets sets,
    double cost,
    double score) {}
