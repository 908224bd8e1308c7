package dev.lsf.model.tree;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.stream.Stream;

/**
 * Range-codes {@link LabelWeights} whose labels are known: the precision, which label is the first
 * at level 0, and the other levels, each as whole bits in unary and then a fraction.
 */
final class WeightsCoder {
  private static final int SIZE_CLASSES = 4;
  private static final int UNARY_CONTEXTS = 14;

  private final AdaptiveBits[] precisions = models(SIZE_CLASSES, LabelWeights.PRECISIONS);

  /** By size class, and by whether the label comes before the first at level 0. */
  private final AdaptiveBits[] wholes = models(2 * SIZE_CLASSES, UNARY_CONTEXTS);

  private final AdaptiveBits[] fractions = models(2 * LabelWeights.PRECISIONS, 8);

  static AdaptiveBits[] models(int count, int contexts) {
    return Stream.generate(() -> new AdaptiveBits(contexts))
        .limit(count)
        .toArray(AdaptiveBits[]::new);
  }

  private static int sizeClass(int labels) {
    return labels <= 3 ? labels - 2 : labels <= 16 ? 2 : 3;
  }

  private static int fractionBits(int precision) {
    return Integer.numberOfTrailingZeros(LabelWeights.maxLevel(precision));
  }

  private AdaptiveBits wholes(int labels, boolean beforeTop) {
    return wholes[2 * sizeClass(labels) + (beforeTop ? 1 : 0)];
  }

  private AdaptiveBits fractions(int precision, int whole) {
    return fractions[2 * precision + (whole == 0 ? 0 : 1)];
  }

  void write(LabelWeights weights, RangeEncoder out) {
    int size = weights.labels.length;
    if (size == 1) {
      return;
    }
    int top = 0;
    while (weights.levels[top] != 0) {
      top++;
    }
    out.writeUnary(precisions[sizeClass(size)], weights.precision);
    out.writeUniform(top, size);
    int width = fractionBits(weights.precision);
    for (int i = 0; i < size; i++) {
      if (i != top) {
        int whole = weights.levels[i] >>> width;
        out.writeUnary(wholes(size, i < top), whole);
        int fraction = weights.levels[i] - (whole << width);
        out.writeSymbol(fractions(weights.precision, whole), width, fraction);
      }
    }
  }

  LabelWeights read(int[] labels, RangeDecoder in) {
    int size = labels.length;
    if (size == 1) {
      return new LabelWeights(labels, 0, new int[1]);
    }
    int precision = in.readUnary(precisions[sizeClass(size)], LabelWeights.PRECISIONS - 1);
    long top = in.readUniform(size);
    int width = fractionBits(precision);
    int[] levels = new int[size];
    for (int i = 0; i < size; i++) {
      if (i != top) {
        int whole = in.readUnary(wholes(size, i < top), LabelWeights.maxLevel(0));
        levels[i] = whole << width | in.readSymbol(fractions(precision, whole), width);
        check(levels[i] <= LabelWeights.maxLevel(precision), "a label's weight is out of range");
      }
    }
    return new LabelWeights(labels, precision, levels);
  }
}
