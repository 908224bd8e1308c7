package dev.lsf.model.tree;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.Arrays;

/**
 * Range-codes how a node's labels divide between its children: each goes to both, to the first only
 * or to the second only. Small sets share what is learnt; a large set learns its own odds.
 */
final class LabelSetCoder {
  private static final int BOTH = 0;
  private static final int FIRST = 1;
  private static final int SECOND = 2;
  private static final int LARGE = 24;
  private static final int HUGE = 128;
  private static final int SIZE_CLASSES = 4;

  /** By size, the kind of split, whether it is the last label, and which ways were taken so far. */
  private final AdaptiveBits[] shared = WeightsCoder.models(SIZE_CLASSES * 2 * 2 * 8, 2);

  /** Picks each label's model as the labels of one node go by. */
  private final class Contexts {
    private final int size;
    private final int base;
    private final AdaptiveBits[] own;
    private int taken;
    private int previous;

    Contexts(int size, Split split) {
      int sizeClass = size <= 3 ? size - 2 : size <= 6 ? 2 : 3;
      this.size = size;
      this.base = (2 * sizeClass + (split instanceof Split.Threshold ? 1 : 0)) * 16;
      this.own = WeightsCoder.models(size < LARGE ? 0 : 3, 2);
    }

    AdaptiveBits model(int index) {
      if (size >= LARGE) {
        // Neighbours in the dictionary tend to travel together.
        return own[size >= HUGE ? previous : 0];
      }
      return shared[base + (index == size - 1 ? 8 : 0) + taken];
    }

    void took(int way) {
      taken |= 1 << way;
      previous = way;
    }
  }

  void write(int[] labels, int[] first, int[] second, Split split, RangeEncoder out) {
    Contexts contexts = new Contexts(labels.length, split);
    for (int i = 0; i < labels.length; i++) {
      boolean inFirst = Arrays.binarySearch(first, labels[i]) >= 0;
      boolean inSecond = Arrays.binarySearch(second, labels[i]) >= 0;
      int way = inFirst && inSecond ? BOTH : inFirst ? FIRST : SECOND;
      out.writeBit(contexts.model(i), 0, way == BOTH);
      if (way != BOTH) {
        out.writeBit(contexts.model(i), 1, way == FIRST);
      }
      contexts.took(way);
    }
  }

  /** The labels of the first child and those of the second. */
  int[][] read(int[] labels, Split split, RangeDecoder in) {
    Contexts contexts = new Contexts(labels.length, split);
    int[] first = new int[labels.length];
    int[] second = new int[labels.length];
    int firstCount = 0;
    int secondCount = 0;
    for (int i = 0; i < labels.length; i++) {
      AdaptiveBits model = contexts.model(i);
      int way = in.readBit(model, 0) ? BOTH : in.readBit(model, 1) ? FIRST : SECOND;
      if (way != SECOND) {
        first[firstCount++] = labels[i];
      }
      if (way != FIRST) {
        second[secondCount++] = labels[i];
      }
      contexts.took(way);
    }
    check(firstCount > 0 && secondCount > 0, "a tree node has no labels");
    return new int[][] {Arrays.copyOf(first, firstCount), Arrays.copyOf(second, secondCount)};
  }
}
