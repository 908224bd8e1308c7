package dev.lsf.model.tree;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;

/**
 * Range-codes a threshold within the range that the splits above it leave: first how many low zero
 * bits it has, then which of the numbers with so many it is. Training picks the roundest number
 * between two neighbouring values, so a threshold costs about log(range / gap) bits.
 */
final class ThresholdCoder {
  private static final int DEPTHS = 12;
  private static final int LAST_SHIFTS = 4;

  private final AdaptiveBits stops = new AdaptiveBits(DEPTHS * LAST_SHIFTS);

  /** The number in {@code (below, atMost]} with the most trailing zeros. */
  static long roundest(long below, long atMost) {
    return below < 0 && atMost >= 0 ? 0 : atMost & -Long.highestOneBit(below ^ atMost);
  }

  void write(long threshold, long low, long high, RangeEncoder out) {
    int top = topShift(low, high);
    int shift = Math.min(top, Long.numberOfTrailingZeros(threshold));
    for (int tried = top; tried >= Math.max(1, shift); tried--) {
      out.writeBit(stops, context(top, tried), tried == shift);
    }
    int stride = stride(top, shift);
    long first = first(low, top, shift);
    out.writeUniform((threshold - first) >> stride, ((high - first) >> stride) + 1);
  }

  long read(long low, long high, RangeDecoder in) {
    check(low <= high, "a threshold has no room");
    int top = topShift(low, high);
    int shift = top;
    while (shift > 0 && !in.readBit(stops, context(top, shift))) {
      shift--;
    }
    int stride = stride(top, shift);
    long first = first(low, top, shift);
    return first + (in.readUniform(((high - first) >> stride) + 1) << stride);
  }

  private static int topShift(long low, long high) {
    return 63 - Long.numberOfLeadingZeros(high - low + 1);
  }

  private static int context(int top, int shift) {
    return Math.min(top - shift, DEPTHS - 1) * LAST_SHIFTS + Math.min(shift, LAST_SHIFTS) - 1;
  }

  /** At the top shift any multiple is a candidate; below it, the odd multiples are. */
  private static int stride(int top, int shift) {
    return shift == top ? shift : shift + 1;
  }

  private static long first(long low, int top, int shift) {
    long multiple = -(-low >> shift);
    return (shift == top ? multiple : multiple | 1) << shift;
  }
}
