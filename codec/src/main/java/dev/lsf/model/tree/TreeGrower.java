package dev.lsf.model.tree;

import dev.lsf.coding.CodeTree;
import dev.lsf.io.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Grows a tree greedily, and prunes it on the way back up: a split stays only if it and its
 * subtrees take fewer bits, model and ribbons together, than a leaf would.
 */
final class TreeGrower {
  /** To say that a node is split and on which feature. */
  private static final double SPLIT_BITS = 6;

  /** To store one label's weight in a leaf. */
  private static final double WEIGHT_BITS = 2.5;

  /** A split may lose this much, in case the splits below it gain more. */
  private static final double LOOK_AHEAD_BITS = 4;

  private static final int PARALLEL_CHILDREN_ROWS = 1 << 10;
  private static final int PARALLEL_FEATURES_ROWS = 1 << 16;

  private final Workers workers;
  private final long seed;
  private final ThreadLocal<Contingency> tables;

  /** A subtree with all that it costs; a leaf has no split and no children. */
  record Grown(@Nullable Candidate split, List<Grown> children, double bits) {}

  /** The best split among some features, and those of them that vary. */
  private record Search(@Nullable Candidate best, List<RankedFeature> varying) {}

  TreeGrower(Workers workers, long seed) {
    this.workers = workers;
    this.seed = seed;
    this.tables = ThreadLocal.withInitial(Contingency::new);
  }

  Grown grow(NodeRows node, List<RankedFeature> features, int depth) {
    Grown leaf = new Grown(null, List.of(), leafBits(node));
    Search search =
        leaf.bits > SPLIT_BITS && depth < Node.MAX_DEPTH
            ? search(node, features)
            : new Search(null, features);
    Candidate best = search.best;
    if (best == null) {
      workers.advance(node.size());
      return leaf;
    }
    NodeRows[] parts = node.partition(best);
    List<Grown> children =
        node.size() >= PARALLEL_CHILDREN_ROWS
            ? workers.map(2, side -> grow(parts[side], search.varying, depth + 1))
            : List.of(
                grow(parts[0], search.varying, depth + 1),
                grow(parts[1], search.varying, depth + 1));
    double bits = SPLIT_BITS + best.cost() + children.get(0).bits + children.get(1).bits;
    return bits < leaf.bits ? new Grown(best, children, bits) : leaf;
  }

  private static double leafBits(NodeRows node) {
    int size = node.counts.length;
    if (size <= 1) {
      return 0;
    }
    int[] labels = IntStream.range(0, size).toArray();
    long[] counts = Arrays.stream(node.counts).asLongStream().toArray();
    // Many labels of about one frequency have cheap weights.
    int[] perLevel = new int[Integer.SIZE + 1];
    for (int count : node.counts) {
      perLevel[Integer.numberOfLeadingZeros(count)]++;
    }
    double levelBits = Bits.nLogN(size) + 4 * WEIGHT_BITS;
    for (int uses : perLevel) {
      levelBits -= Bits.nLogN(uses);
    }
    return new CodeTree(labels, counts).expectedBits(labels, counts)
        + Math.min(levelBits, WEIGHT_BITS * size - 1);
  }

  /** How the features are shared out depends on the node alone, so threads change nothing. */
  private Search search(NodeRows node, List<RankedFeature> features) {
    if (node.size() < PARALLEL_FEATURES_ROWS) {
      return searchInTurn(node, features);
    }
    Candidate best = null;
    List<RankedFeature> varying = new ArrayList<>();
    for (Search one :
        workers.map(features.size(), i -> searchInTurn(node, List.of(features.get(i))))) {
      varying.addAll(one.varying);
      if (one.best != null && (best == null || one.best.score() > best.score())) {
        best = one.best;
      }
    }
    return new Search(best, varying);
  }

  private Search searchInTurn(NodeRows node, List<RankedFeature> features) {
    Contingency table = tables.get();
    Candidate best = null;
    List<RankedFeature> varying = new ArrayList<>();
    for (RankedFeature feature : features) {
      table.fill(feature, node);
      if (!table.constant()) {
        varying.add(feature);
        Candidate threshold = ThresholdSearch.best(feature, table, node, toBeat(best));
        best = threshold == null ? best : threshold;
        Candidate sets =
            CategorySearch.best(feature, table, node, seed + node.size(), toBeat(best));
        best = sets == null ? best : sets;
      }
    }
    return new Search(best, varying);
  }

  private static double toBeat(@Nullable Candidate best) {
    return best == null ? -LOOK_AHEAD_BITS : best.score();
  }
}
