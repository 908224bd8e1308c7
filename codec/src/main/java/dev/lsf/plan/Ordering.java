package dev.lsf.plan;

import dev.lsf.data.internal.Feature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Settles who predicts whom when columns could predict each other. The column that owes most to its
 * features keeps them, and stops being a feature itself; then the next, and so on. So the
 * predictable columns lean on the informative ones, and no cycle can form.
 */
final class Ordering {
  /** Each estimate grows a tree, so a column is sent back into the queue only so often. */
  private static final int MAX_RETURNS = 2;

  private Ordering() {}

  /**
   * The targets that pay, each after those that it reads.
   *
   * @param targets already estimated from all that {@code allowed} gives them
   */
  static List<Target> of(List<Target> targets, IntFunction<List<Feature>> allowed) {
    PriorityQueue<Target> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Target::remainder).thenComparing(target -> target.column));
    targets.stream().filter(Target::pays).forEach(queue::add);
    Set<Integer> settled = new HashSet<>();
    Map<Integer, Integer> returns = new HashMap<>();
    List<Target> order = new ArrayList<>();
    while (!queue.isEmpty()) {
      Target target = queue.remove();
      // Losing a feature only makes a column dearer, so only the queue's head needs a new estimate.
      if (target.features().stream().anyMatch(feature -> settled.contains(feature.column()))) {
        target.estimate(
            allowed.apply(target.column).stream()
                .filter(feature -> !settled.contains(feature.column()))
                .toList());
        if (!target.pays()) {
          continue;
        }
        if (returns.merge(target.column, 1, Integer::sum) <= MAX_RETURNS) {
          queue.add(target);
          continue;
        }
      }
      settled.add(target.column);
      order.add(target);
    }
    Collections.reverse(order);
    return order;
  }
}
