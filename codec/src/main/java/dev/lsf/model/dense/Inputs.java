package dev.lsf.model.dense;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.data.Row;
import dev.lsf.data.internal.Feature;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Turns a row into a dense model's inputs, feature by feature. Immutable. */
final class Inputs {
  /** A feature makes at most two entries, and a row's entries fit a {@link Scratch}. */
  static final int MAX_FEATURES = Scratch.CAPACITY / 2;

  private final FeatureInputs[] parts;

  /** The number of each feature's first input; and last, the number of all inputs. */
  private final int[] firsts;

  // Wide tables are mostly flags. Those at the end get a loop with no branches or indirection.
  private final int firstFlag;
  private final int[] flagColumns;
  private final long[] flagValues;

  Inputs(List<FeatureInputs> features) {
    parts = features.toArray(FeatureInputs[]::new);
    firsts = new int[parts.length + 1];
    int others = 0;
    for (int f = 0; f < parts.length; f++) {
      firsts[f + 1] = firsts[f] + parts[f].size();
      others = parts[f].isFlag() ? others : f + 1;
    }
    firstFlag = others;
    List<FeatureInputs> flags = features.subList(firstFlag, parts.length);
    flagColumns = flags.stream().mapToInt(flag -> flag.feature.column()).toArray();
    flagValues = flags.stream().mapToLong(flag -> flag.categories[0]).toArray();
  }

  int size() {
    return firsts[parts.length];
  }

  /** The room that {@link #append} needs. */
  int maxEntries() {
    return 1
        + Arrays.stream(parts).mapToInt(part -> Math.min(part.size(), 1 + part.numbers())).sum();
  }

  List<Feature> features() {
    return Arrays.stream(parts).map(part -> part.feature).toList();
  }

  /** The position among the features of the one that feeds each input. */
  int[] featureOfInput() {
    int[] features = new int[size()];
    for (int f = 0; f < parts.length; f++) {
      Arrays.fill(features, firsts[f], firsts[f + 1], f);
    }
    return features;
  }

  /** Whether each input is a scaled number, and not one-hot. */
  boolean[] numbers() {
    boolean[] numbers = new boolean[size()];
    for (int f = 0; f < parts.length; f++) {
      numbers[firsts[f]] = parts[f].scale != null;
    }
    return numbers;
  }

  /** Appends a row's entries at {@code at}, in the order of the inputs, and returns their end. */
  int append(long key, Row row, SparseRows out, int at) {
    int end = at;
    for (int f = 0; f < firstFlag; f++) {
      end = parts[f].append(key, row, firsts[f], out, end);
    }
    for (int base = 0; base < flagColumns.length; base += Long.SIZE) {
      for (long set = flagsSet(row, base); set != 0; set &= set - 1) {
        out.set(
            end++, firsts[firstFlag] + base + Long.numberOfTrailingZeros(set), FeatureInputs.HOT);
      }
    }
    return end;
  }

  private long flagsSet(Row row, int base) {
    int count = Math.min(Long.SIZE, flagColumns.length - base);
    long unset = 0;
    for (int i = base; i < base + count; i++) {
      long difference = row.getLong(flagColumns[i]) ^ flagValues[i];
      unset = unset >>> 1 | ((difference | -difference) & Long.MIN_VALUE);
    }
    return ~unset >>> -count;
  }

  /** Keeps the inputs that pass, in order, and the features that still have one. */
  Inputs retain(IntPredicate keep) {
    List<FeatureInputs> kept = new ArrayList<>();
    for (int f = 0; f < parts.length; f++) {
      int first = firsts[f];
      FeatureInputs part = parts[f].retain(input -> keep.test(first + input));
      if (part.size() > 0) {
        kept.add(part);
      }
    }
    return new Inputs(kept);
  }

  int storedBytes(int feature) {
    ByteWriter out = new ByteWriter();
    parts[feature].write(out);
    return out.size();
  }

  void write(ByteWriter out) {
    out.writeVarLong(parts.length);
    for (FeatureInputs part : parts) {
      part.write(out);
    }
  }

  static Inputs read(ByteReader in) {
    List<FeatureInputs> parts = new ArrayList<>();
    for (int left = in.readCount(MAX_FEATURES, "the number of features"); left > 0; left--) {
      FeatureInputs part = FeatureInputs.read(in);
      check(part.size() > 0, "a feature has no inputs");
      parts.add(part);
    }
    return new Inputs(parts);
  }
}
