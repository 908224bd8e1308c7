package dev.lsf.ribbon;

import static dev.lsf.ribbon.Ribbon.PLANES;

import java.util.Arrays;

/** One banded linear system over GF(2) for each plane, kept in echelon form as rows arrive. */
final class Equations {
  private final int slots;

  /** Each plane's rows by pivot, two words a row. A free slot has 0 in its first word. */
  private final long[] rows;

  private final byte[] sides;

  /** The rows placed since {@link #forget}, latest last. Only those can be taken back. */
  private int[] placed = new int[256];

  private int placedCount;

  Equations(int slots) {
    this.slots = slots;
    this.rows = new long[2 * PLANES * slots];
    this.sides = new byte[PLANES * slots];
  }

  /** Adds a group's equations; false if one of them contradicts those already there. */
  boolean add(long place, int start, int stored, int values) {
    long low = Placement.low(place) & lowest(slots);
    long high = Placement.high(place) & lowest(slots - Long.SIZE);
    int planeValues = Placement.toPlanes(values, place);
    for (int rest = Placement.toPlanes(stored, place); rest != 0; rest &= rest - 1) {
      int plane = Integer.numberOfTrailingZeros(rest);
      if (!eliminate(plane * slots + start, low, high, planeValues >>> plane & 1)) {
        return false;
      }
    }
    return true;
  }

  private static long lowest(int bits) {
    return bits >= Long.SIZE ? -1L : (1L << Math.max(0, bits)) - 1;
  }

  private boolean eliminate(int start, long firstLow, long firstHigh, int value) {
    long low = firstLow;
    long high = firstHigh;
    int side = value;
    int row = start;
    while (rows[2 * row] != 0) {
      low ^= rows[2 * row];
      high ^= rows[2 * row + 1];
      side ^= sides[row];
      if (low == 0) {
        if (high == 0) {
          return side == 0;
        }
        low = high;
        high = 0;
        row += Long.SIZE;
      }
      int shift = Long.numberOfTrailingZeros(low);
      low = low >>> shift | high << 1 << ~shift;
      high >>>= shift;
      row += shift;
    }
    rows[2 * row] = low;
    rows[2 * row + 1] = high;
    sides[row] = (byte) side;
    if (placedCount == placed.length) {
      placed = Arrays.copyOf(placed, 2 * placedCount);
    }
    placed[placedCount++] = row;
    return true;
  }

  /** A point that {@link #rollBack} can return to. */
  int mark() {
    return placedCount;
  }

  void rollBack(int mark) {
    while (placedCount > mark) {
      int row = placed[--placedCount];
      rows[2 * row] = 0;
      rows[2 * row + 1] = 0;
      sides[row] = 0;
    }
  }

  /** Gives up all marks. */
  void forget() {
    placedCount = 0;
  }

  /** Back-substitutes into the layout of {@link Layer#words}. Free slots become 0. */
  long[] solve() {
    long[] words = Layer.newWords(slots);
    for (int plane = 0; plane < PLANES; plane++) {
      long low = 0;
      long high = 0;
      for (int slot = slots - 1; slot >= 0; slot--) {
        int row = plane * slots + slot;
        high = high << 1 | low >>> 63;
        low <<= 1;
        low |= (Long.bitCount((low & rows[2 * row]) ^ (high & rows[2 * row + 1])) ^ sides[row]) & 1;
        if (slot % Long.SIZE == 0) {
          words[slot / Long.SIZE * PLANES + plane] = low;
        }
      }
    }
    return words;
  }
}
