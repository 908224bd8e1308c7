package dev.lsf.model.tree;

import dev.lsf.data.internal.Feature;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tree in training. A leaf has no split and no children.
 *
 * @param bits all that it costs: model and ribbons
 * @param leafBits what its rows would cost as one leaf
 */
record Subtree(@Nullable Candidate split, List<Subtree> children, double bits, double leafBits) {
  static Subtree leaf(double bits) {
    return new Subtree(null, List.of(), bits, bits);
  }

  /** The bits that each feature's splits save, net of their own cost; in the order of first use. */
  Map<Feature, Double> earnings() {
    Map<Feature, Double> earnings = new LinkedHashMap<>();
    addEarnings(earnings);
    return earnings;
  }

  private void addEarnings(Map<Feature, Double> earnings) {
    if (split != null) {
      double own = saving() - children.get(0).saving() - children.get(1).saving();
      earnings.merge(split.split().feature(), own, Double::sum);
      children.forEach(child -> child.addEarnings(earnings));
    }
  }

  private double saving() {
    return leafBits - bits;
  }
}
