package dev.lsf.model.tree;

import dev.lsf.data.Row;
import dev.lsf.data.ValueType;
import dev.lsf.data.internal.Feature;
import java.util.ArrayList;
import java.util.List;

/**
 * A tree flattened for look-ups: it finds a row's leaf, and allocates nothing.
 *
 * <p>A node is one long, with its kind in the low bits, and siblings are adjacent. A <em>quick</em>
 * node, a small threshold on an integer, has all that it needs above those: a column, its first
 * child, and the threshold. Any other has a number there and its first child in the high half.
 */
final class Router {
  private static final int QUICK_COLUMN = 0;

  /** It names a column to read and ignore, so that both quick kinds take one path with no jump. */
  private static final int QUICK_KEY = 1;

  private static final int THRESHOLD = 2;
  private static final int CATEGORY_SET = 3;
  private static final int LEAF = 4;
  private static final int KIND_BITS = 3;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;
  private static final int MAX_QUICK_COLUMN = (1 << 9) - 1;
  private static final int QUICK_CHILD_SHIFT = KIND_BITS + 9;

  private final List<Feature> features;
  private final CategorySides sides;
  private final long[] nodes;
  private final Question[] questions;

  /**
   * A split that is not quick.
   *
   * @param subject the same for splits that need the same word or category
   * @param operand a threshold, or a category split's number
   */
  private record Question(Feature feature, int subject, long operand, int filterLength) {}

  Router(Node root, CategorySides sides) {
    List<Split> splits = root.splits();
    this.features = splits.stream().map(Split::feature).distinct().toList();
    this.sides = sides;
    this.nodes = new long[2 * splits.size() + 1];
    Flattener flattener = new Flattener();
    flattener.place(root, 0, -1);
    this.questions = flattener.asked.toArray(Question[]::new);
  }

  /** The features that the tree asks about, in the order of first use. */
  List<Feature> features() {
    return features;
  }

  CategorySides sides() {
    return sides;
  }

  int leaves() {
    return (nodes.length + 1) / 2;
  }

  int leaf(long key, Row row) {
    long node = descendQuickly(nodes[0], key, row);
    // Splits on one text feature often follow each other, and its word or hash is dear.
    int lastSubject = -1;
    long answer = 0;
    while ((node & KIND_MASK) != LEAF) {
      Question question = questions[(int) node >>> KIND_BITS];
      boolean threshold = (node & KIND_MASK) == THRESHOLD;
      if (question.subject != lastSubject) {
        answer = threshold ? question.feature.word(key, row) : question.feature.category(key, row);
        lastSubject = question.subject;
      }
      int side =
          threshold
              ? (answer >= question.operand ? 1 : 0)
              : sides.side(answer, (int) question.operand, question.filterLength);
      node = descendQuickly(nodes[(int) (node >>> 32) + side], key, row);
    }
    return (int) node >>> KIND_BITS;
  }

  /**
   * Which way a row goes cannot be predicted. So both children are loaded while the feature is, and
   * the JIT can pick one with a conditional move.
   */
  private long descendQuickly(long from, long key, Row row) {
    long node = from;
    while ((node & KIND_MASK) <= QUICK_KEY) {
      int child = (int) node >>> QUICK_CHILD_SHIFT;
      long first = nodes[child];
      long second = nodes[child + 1];
      long value = row.getLong((int) node >>> KIND_BITS & MAX_QUICK_COLUMN);
      value = (node & QUICK_KEY) != 0 ? key : value;
      node = value >= node >> 32 ? second : first;
    }
    return node;
  }

  private final class Flattener {
    private final List<Question> asked = new ArrayList<>();
    private int free = 1;
    private int leaves;
    private int categorySplits;

    /** {@code columnRead} is an integer column that every row here has been asked for, or -1. */
    void place(Node node, int at, int columnRead) {
      if (!(node instanceof Node.Branch branch)) {
        nodes[at] = (long) leaves++ << KIND_BITS | LEAF;
        return;
      }
      int child = free;
      free += 2;
      Feature feature = branch.split().feature();
      boolean onKey = feature.column() == Feature.KEY_COLUMN;
      int column = onKey ? columnRead : feature.column();
      boolean quick = false;
      if (branch.split() instanceof Split.Threshold split && fitsQuick(split, column, child)) {
        quick = true;
        nodes[at] =
            split.threshold() << 32
                | (long) child << QUICK_CHILD_SHIFT
                | (long) column << KIND_BITS
                | (onKey ? QUICK_KEY : QUICK_COLUMN);
      } else {
        nodes[at] = (long) child << 32 | ask(branch.split());
      }
      place(branch.first(), child, quick ? column : columnRead);
      place(branch.second(), child + 1, quick ? column : columnRead);
    }

    private static boolean fitsQuick(Split.Threshold split, int column, int child) {
      return split.feature().type() == ValueType.INTEGER
          && split.threshold() == (int) split.threshold()
          && column >= 0
          && column <= MAX_QUICK_COLUMN
          && child < 1 << (Integer.SIZE - QUICK_CHILD_SHIFT);
    }

    private long ask(Split split) {
      long number = (long) asked.size() << KIND_BITS;
      int subject = 2 * features.indexOf(split.feature());
      if (split instanceof Split.Threshold at) {
        asked.add(new Question(split.feature(), subject, at.threshold(), 0));
        return number | THRESHOLD;
      }
      int filterLength = ((Split.CategorySet) split).filterLength();
      asked.add(new Question(split.feature(), subject + 1, categorySplits++, filterLength));
      return number | CATEGORY_SET;
    }
  }
}
