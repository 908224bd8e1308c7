package dev.lsf.model.tree;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.coding.FilterLength;
import dev.lsf.data.internal.Feature;
import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Codes a tree's splits. A table up front lists the features, each with the range of its
 * thresholds; on the way down, every threshold narrows that range for the nodes below it.
 */
final class SplitCoder {
  private final List<Feature> features;
  private final Map<Feature, Integer> numbers = new HashMap<>();
  private final List<Range> ranges;
  private final int width;

  private final AdaptiveBits choices;
  private final AdaptiveBits repeats;
  private final AdaptiveBits kinds;
  private final AdaptiveBits filterLengths = new AdaptiveBits(8);
  private final ThresholdCoder thresholds = new ThresholdCoder();

  /** The thresholds from low to high, both included. */
  record Range(long low, long high) {
    static final Range NONE = new Range(1, 0);

    Range with(long threshold) {
      return low > high
          ? new Range(threshold, threshold)
          : new Range(Math.min(low, threshold), Math.max(high, threshold));
    }
  }

  private SplitCoder(List<Feature> features, List<Range> ranges) {
    this.features = features;
    this.ranges = ranges;
    features.forEach(feature -> numbers.put(feature, numbers.size()));
    check(numbers.size() == features.size(), "a feature is listed twice");
    width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, features.size() - 1));
    choices = new AdaptiveBits(1 << width);
    repeats = new AdaptiveBits(2 * features.size());
    kinds = new AdaptiveBits(2 * features.size());
  }

  /** Writes the table of features for these splits. */
  static SplitCoder writeTable(List<Split> splits, ByteWriter out) {
    Map<Feature, Range> ranges = new LinkedHashMap<>();
    for (Split split : splits) {
      Range range = ranges.getOrDefault(split.feature(), Range.NONE);
      ranges.put(
          split.feature(),
          split instanceof Split.Threshold at ? range.with(at.threshold()) : range);
    }
    out.writeVarLong(ranges.size());
    ranges.forEach(
        (feature, range) -> {
          feature.write(out);
          int zeros = Long.numberOfTrailingZeros(range.low | range.high) % Long.SIZE;
          out.writeVarLong(range.low > range.high ? 0 : zeros + 1);
          if (range.low <= range.high) {
            out.writeSignedVarLong(range.low >> zeros);
            out.writeVarLong((range.high - range.low) >> zeros);
          }
        });
    return new SplitCoder(List.copyOf(ranges.keySet()), new ArrayList<>(ranges.values()));
  }

  static SplitCoder readTable(ByteReader in) {
    List<Feature> features = new ArrayList<>();
    List<Range> ranges = new ArrayList<>();
    for (int left = in.readCount(in.remaining(), "the number of features"); left > 0; left--) {
      features.add(Feature.read(in));
      int zeros = in.readCount(Long.SIZE, "a threshold's scale") - 1;
      Range range = Range.NONE;
      if (zeros >= 0) {
        long low = in.readSignedVarLong() << zeros;
        range = new Range(low, low + (in.readVarLong() << zeros));
        long limit = Split.Threshold.LIMIT;
        check(
            -limit <= low && low <= range.high && range.high <= limit,
            "a feature's thresholds are out of range");
      }
      ranges.add(range);
    }
    return new SplitCoder(features, ranges);
  }

  void write(Split split, @Nullable Split parent, RangeEncoder out) {
    int number = number(split);
    boolean repeat = parent != null && number(parent) == number;
    if (parent != null) {
      out.writeBit(repeats, context(parent), repeat);
    }
    if (!repeat) {
      out.writeSymbol(choices, width, number);
    }
    Range range = ranges.get(number);
    if (range.low <= range.high) {
      out.writeBit(kinds, kindContext(number, parent), split instanceof Split.Threshold);
    }
    if (split instanceof Split.Threshold at) {
      thresholds.write(at.threshold(), range.low, range.high, out);
    } else {
      out.writeUnary(filterLengths, ((Split.CategorySet) split).filterLength());
    }
  }

  Split read(@Nullable Split parent, RangeDecoder in) {
    int number =
        parent != null && in.readBit(repeats, context(parent))
            ? number(parent)
            : in.readSymbol(choices, width);
    check(number < features.size(), "a split names a feature that is not listed");
    Range range = ranges.get(number);
    if (range.low <= range.high && in.readBit(kinds, kindContext(number, parent))) {
      return new Split.Threshold(features.get(number), thresholds.read(range.low, range.high, in));
    }
    return new Split.CategorySet(
        features.get(number), in.readUnary(filterLengths, FilterLength.MAX));
  }

  /** Narrows the feature's range for a child, and returns the range to {@link #restore}. */
  Range narrow(Split split, boolean second) {
    Range before = ranges.get(number(split));
    if (split instanceof Split.Threshold at) {
      restore(
          split,
          second
              ? new Range(at.threshold() + 1, before.high)
              : new Range(before.low, at.threshold() - 1));
    }
    return before;
  }

  void restore(Split split, Range range) {
    ranges.set(number(split), range);
  }

  private int number(Split split) {
    return numbers.getOrDefault(split.feature(), -1);
  }

  private int context(Split parent) {
    return kindContext(number(parent), parent);
  }

  private static int kindContext(int number, @Nullable Split parent) {
    return 2 * number + (parent instanceof Split.CategorySet ? 1 : 0);
  }
}
