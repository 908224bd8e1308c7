package dev.lsf.coding;

import java.util.Arrays;

/**
 * The codewords of consecutive keys. A codeword is a series of binary decisions, each with its
 * {@link FilterLength} and whether it went the less likely way. They are kept, at a byte a
 * decision, so that the model runs once although construction needs two passes.
 */
public final class Codewords {
  private static final int UNLIKELY = 0x40;
  private static final byte END = -1;

  private byte[] decisions = new byte[64];
  private int size;
  private int count;

  /** Told of each decision of each codeword, in order. */
  interface Visitor {
    void begin(int index);

    void decision(int filterLength, boolean unlikely);
  }

  /** Appends a decision to the current codeword. */
  public void add(int filterLength, boolean unlikely) {
    append(unlikely ? filterLength | UNLIKELY : filterLength);
  }

  /** Ends the current codeword, which may be empty. */
  public void end() {
    append(END);
    count++;
  }

  /** The number of codewords. */
  int count() {
    return count;
  }

  /** The bits that the ribbons are expected to hold for these codewords. */
  public double expectedBits() {
    long[] uses = new long[1 << Byte.SIZE];
    for (int i = 0; i < size; i++) {
      uses[decisions[i] & 0xff]++;
    }
    double bits = 0;
    for (int length = 0; length <= FilterLength.MAX; length++) {
      bits += FilterLength.bits(uses[length], uses[length | UNLIKELY], length);
    }
    return bits;
  }

  void visit(Visitor visitor) {
    for (int index = 0, at = 0; index < count; index++, at++) {
      visitor.begin(index);
      for (; decisions[at] != END; at++) {
        visitor.decision(decisions[at] & (UNLIKELY - 1), decisions[at] >= UNLIKELY);
      }
    }
  }

  private void append(int decision) {
    if (size == decisions.length) {
      decisions = Arrays.copyOf(decisions, 2 * size);
    }
    decisions[size++] = (byte) decision;
  }
}
