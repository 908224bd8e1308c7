package dev.lsf.io;

/** A binary arithmetic coder over a 56-bit interval, without carries. See {@link RangeDecoder}. */
public final class RangeEncoder {
  static final int TOP_SHIFT = 48;
  static final long MASK = (1L << (TOP_SHIFT + 8)) - 1;

  private final ByteWriter out = new ByteWriter();
  private long low;
  private long high = MASK;

  public void writeBit(AdaptiveBits model, int context, boolean bit) {
    write(bit, model.probabilityOfOne(context));
    model.update(context, bit);
  }

  /**
   * Writes a value of {@code width} bits, highest first, learning each under its prefix. The model
   * needs 2<sup>width</sup> contexts.
   */
  public void writeSymbol(AdaptiveBits model, int width, int value) {
    for (int bit = width - 1; bit >= 0; bit--) {
      writeBit(model, (1 << width | value) >>> (bit + 1), (value >>> bit & 1) != 0);
    }
  }

  /**
   * Writes {@code value} ones and a zero, learning each place; the last context serves the rest.
   */
  public void writeUnary(AdaptiveBits model, int value) {
    for (int place = 0; place <= value; place++) {
      writeBit(model, Math.min(place, model.contexts() - 1), place < value);
    }
  }

  /** Writes one of {@code bound} values that are about equally likely. */
  public void writeUniform(long value, long bound) {
    long rest = value;
    for (long count = bound; count > 1; ) {
      long upper = count >>> 1;
      boolean inUpper = rest >= count - upper;
      write(inUpper, upperShare(count));
      rest -= inUpper ? count - upper : 0;
      count = inUpper ? upper : count - upper;
    }
  }

  /** Ends the stream with one byte: the decoder supplies zeros after it. */
  public byte[] finish() {
    out.writeByte((int) (low >>> TOP_SHIFT) + 1);
    return out.toByteArray();
  }

  static int upperShare(long count) {
    return count > AdaptiveBits.ONE
        ? AdaptiveBits.ONE / 2
        : (int) (((count >>> 1) << AdaptiveBits.PRECISION) / count);
  }

  /** The last point of the part of the interval that stands for a 1. */
  static long middle(long low, long high, int probabilityOfOne) {
    return low + ((high - low) >>> AdaptiveBits.PRECISION) * probabilityOfOne;
  }

  private void write(boolean bit, int probabilityOfOne) {
    long middle = middle(low, high, probabilityOfOne);
    if (bit) {
      high = middle;
    } else {
      low = middle + 1;
    }
    while ((low ^ high) >>> TOP_SHIFT == 0) {
      out.writeByte((int) (low >>> TOP_SHIFT));
      low = (low << 8) & MASK;
      high = ((high << 8) & MASK) | 0xff;
    }
  }
}
