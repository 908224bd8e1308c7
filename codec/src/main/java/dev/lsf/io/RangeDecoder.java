package dev.lsf.io;

import static dev.lsf.io.MalformedException.check;
import static dev.lsf.io.RangeEncoder.MASK;
import static dev.lsf.io.RangeEncoder.TOP_SHIFT;

/** Reads what a {@link RangeEncoder} wrote, given models in the same state. */
public final class RangeDecoder {
  private static final int STATE_BYTES = 7;

  private final byte[] bytes;
  private int position;
  private long low;
  private long high = MASK;
  private long point;

  public RangeDecoder(byte[] bytes) {
    this.bytes = bytes;
    for (int i = 0; i < STATE_BYTES; i++) {
      shiftIn();
    }
  }

  public boolean readBit(AdaptiveBits model, int context) {
    boolean bit = read(model.probabilityOfOne(context));
    model.update(context, bit);
    return bit;
  }

  public int readSymbol(AdaptiveBits model, int width) {
    int prefix = 1;
    for (int i = 0; i < width; i++) {
      prefix = prefix << 1 | (readBit(model, prefix) ? 1 : 0);
    }
    return prefix - (1 << width);
  }

  public int readUnary(AdaptiveBits model, int max) {
    int value = 0;
    while (readBit(model, Math.min(value, model.contexts() - 1))) {
      check(++value <= max, "a coded number is out of range");
    }
    return value;
  }

  public long readUniform(long bound) {
    check(bound > 0, "a coded number has no possible value");
    long value = 0;
    for (long count = bound; count > 1; ) {
      long upper = count >>> 1;
      boolean inUpper = read(RangeEncoder.upperShare(count));
      value += inUpper ? count - upper : 0;
      count = inUpper ? upper : count - upper;
    }
    return value;
  }

  private boolean read(int probabilityOfOne) {
    long middle = RangeEncoder.middle(low, high, probabilityOfOne);
    boolean bit = point <= middle;
    if (bit) {
      high = middle;
    } else {
      low = middle + 1;
    }
    while ((low ^ high) >>> TOP_SHIFT == 0) {
      low = (low << 8) & MASK;
      high = ((high << 8) & MASK) | 0xff;
      shiftIn();
    }
    return bit;
  }

  private void shiftIn() {
    check(position < bytes.length + STATE_BYTES - 1, "an entropy-coded section ends early");
    int next = position < bytes.length ? bytes[position] & 0xff : 0;
    position++;
    point = ((point << 8) & MASK) | next;
  }
}
