package dev.lsf.model.tree;

import dev.lsf.data.Row;
import dev.lsf.data.ValueType;
import dev.lsf.data.internal.Feature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tree flattened for look-ups: it finds a row's leaf, and allocates nothing. */
final class Router {
  private static final int INTEGER = 0;
  private static final int KEY = 1;
  private static final int WORD = 2;
  private static final int CATEGORY = 3;
  private static final int LEAF = 4;
  private static final int KIND_BITS = 3;

  private final Feature[] features;
  private final CategorySides sides;

  /**
   * Two longs a node, with siblings adjacent. The first has the first child's offset (or the leaf's
   * number) in its high half, and below that a column or feature and the kind. The second is a
   * threshold, or a category split's number and filter length.
   */
  private final long[] nodes;

  Router(Node root, CategorySides sides) {
    List<Split> splits = root.splits();
    this.features = splits.stream().map(Split::feature).distinct().toArray(Feature[]::new);
    this.sides = sides;
    this.nodes = new long[2 * (2 * splits.size() + 1)];
    new Flattener().place(root, 0);
  }

  /** The features that the tree asks about, in the order of first use. */
  List<Feature> features() {
    return List.of(features);
  }

  CategorySides sides() {
    return sides;
  }

  int leaves() {
    return (nodes.length / 2 + 1) / 2;
  }

  int leaf(long key, Row row) {
    long[] nodes = this.nodes;
    int at = 0;
    // Splits on one text feature often follow each other, and its word or hash is dear.
    int lastQuestion = LEAF;
    long lastAnswer = 0;
    while (true) {
      int question = (int) nodes[at];
      int child = (int) (nodes[at] >>> 32);
      long operand = nodes[at + 1];
      int kind = question & ((1 << KIND_BITS) - 1);
      int subject = question >>> KIND_BITS;
      if (kind == INTEGER) {
        at = child + atLeast(row.getLong(subject), operand);
      } else if (kind == KEY) {
        at = child + atLeast(key, operand);
      } else if (kind == LEAF) {
        return child;
      } else {
        if (question != lastQuestion) {
          Feature feature = features[subject];
          lastAnswer = kind == WORD ? feature.word(key, row) : feature.category(key, row);
          lastQuestion = question;
        }
        at =
            kind == WORD
                ? child + atLeast(lastAnswer, operand)
                : child + 2 * sides.side(lastAnswer, (int) (operand >>> 32), (int) operand);
      }
    }
  }

  /** The distance to the second child if {@code word >= threshold}, else 0. */
  private static int atLeast(long word, long threshold) {
    return word >= threshold ? 2 : 0;
  }

  private final class Flattener {
    private final Map<Feature, Integer> featureNumbers = new HashMap<>();
    private int free = 2;
    private long leaves;
    private long categorySplits;

    void place(Node node, int at) {
      if (!(node instanceof Node.Branch branch)) {
        nodes[at] = leaves++ << 32 | LEAF;
        return;
      }
      Feature feature = branch.split().feature();
      int subject = featureNumbers.computeIfAbsent(feature, unused -> featureNumbers.size());
      int kind = CATEGORY;
      if (branch.split() instanceof Split.Threshold split) {
        nodes[at + 1] = split.threshold();
        kind = feature.column() == Feature.KEY_COLUMN ? KEY : WORD;
        if (kind == WORD && feature.type() == ValueType.INTEGER) {
          kind = INTEGER;
          subject = feature.column();
        }
      } else {
        nodes[at + 1] =
            categorySplits++ << 32 | ((Split.CategorySet) branch.split()).filterLength();
      }
      int child = free;
      free += 4;
      nodes[at] = (long) child << 32 | Integer.toUnsignedLong(subject << KIND_BITS | kind);
      place(branch.first(), child);
      place(branch.second(), child + 2);
    }
  }
}
