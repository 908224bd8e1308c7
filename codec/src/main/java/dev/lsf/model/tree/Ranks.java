package dev.lsf.model.tree;

/**
 * One feature's rank for each of some rows. Training is bound by reading these, so few take a byte.
 */
final class Ranks {
  private static final int[] NO_INTS = {};
  private static final byte[] NO_BYTES = {};

  private final int[] ints;
  private final byte[] bytes;

  /** Takes over {@code ranks}, which are under {@code bound}. */
  Ranks(int[] ranks, int bound) {
    boolean narrow = bound <= 1 << Byte.SIZE;
    ints = narrow ? NO_INTS : ranks;
    bytes = narrow ? new byte[ranks.length] : NO_BYTES;
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) ranks[i];
    }
  }

  /** Puts the ranks of the given rows into {@code out}, and returns it. */
  int[] gather(int[] rows, int[] out) {
    if (bytes.length > 0) {
      for (int i = 0; i < rows.length; i++) {
        out[i] = bytes[rows[i]] & 0xff;
      }
    } else {
      for (int i = 0; i < rows.length; i++) {
        out[i] = ints[rows[i]];
      }
    }
    return out;
  }
}
