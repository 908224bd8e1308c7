package dev.lsf.ribbon;

import static dev.lsf.ribbon.Placement.WORDS;
import static dev.lsf.ribbon.Ribbon.PLANES;

import java.util.Arrays;

/** One banded linear system over GF(2) for each plane, kept in echelon form as rows arrive. */
final class Equations {
  private final int slots;

  /**
   * Each plane's rows by pivot. A row's words begin with the one that its pivot is in, so a free
   * slot is one whose first word is 0.
   */
  private final long[] rows;

  private final byte[] sides;

  /** The rows placed since {@link #forget}, latest last. Only those can be taken back. */
  private int[] placed = new int[256];

  private int placedCount;

  Equations(int slots) {
    this.slots = slots;
    this.rows = new long[WORDS * PLANES * slots];
    this.sides = new byte[PLANES * slots];
  }

  /** Adds a group's equations; false if one of them contradicts those already there. */
  boolean add(long place, int start, int stored, int values) {
    int planeValues = Placement.toPlanes(values, place);
    for (int rest = Placement.toPlanes(stored, place); rest != 0; rest &= rest - 1) {
      int plane = Integer.numberOfTrailingZeros(rest);
      if (!eliminate(plane, start & -Long.SIZE, place, planeValues >>> plane & 1)) {
        return false;
      }
    }
    return true;
  }

  /** A word of coefficients, cut off at the last slot. */
  private long coefficients(long place, int first, int word) {
    int inside = slots - first - word * Long.SIZE;
    long mask = inside >= Long.SIZE ? -1L : (1L << Math.max(0, inside)) - 1;
    return Placement.coefficients(place, word) & mask;
  }

  /** Nearly all of a build's time is spent here, so the row is kept in four locals. */
  private boolean eliminate(int plane, int first, long place, int value) {
    long a = coefficients(place, first, 0);
    long b = coefficients(place, first, 1);
    long c = coefficients(place, first, 2);
    long d = coefficients(place, first, 3);
    int side = value;
    for (int base = plane * slots + first; (a | b | c | d) != 0; base += Long.SIZE) {
      while (a != 0) {
        int row = base + Long.numberOfTrailingZeros(a);
        int at = WORDS * row;
        if (rows[at] == 0) {
          rows[at] = a;
          rows[at + 1] = b;
          rows[at + 2] = c;
          rows[at + 3] = d;
          sides[row] = (byte) side;
          remember(row);
          return true;
        }
        a ^= rows[at];
        b ^= rows[at + 1];
        c ^= rows[at + 2];
        d ^= rows[at + 3];
        side ^= sides[row];
      }
      a = b;
      b = c;
      c = d;
      d = 0;
    }
    return side == 0;
  }

  private void remember(int row) {
    if (placedCount == placed.length) {
      placed = Arrays.copyOf(placed, 2 * placedCount);
    }
    placed[placedCount++] = row;
  }

  /** A point that {@link #rollBack} can return to. */
  int mark() {
    return placedCount;
  }

  void rollBack(int mark) {
    while (placedCount > mark) {
      rows[WORDS * placed[--placedCount]] = 0;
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
      for (int slot = slots - 1; slot >= 0; slot--) {
        int row = plane * slots + slot;
        int own = slot / Long.SIZE * PLANES + plane;
        if (rows[WORDS * row] != 0) {
          long product = 0;
          for (int word = 0; word < WORDS && own + word * PLANES < words.length; word++) {
            product ^= rows[WORDS * row + word] & words[own + word * PLANES];
          }
          words[own] |= (long) ((Long.bitCount(product) ^ sides[row]) & 1) << slot;
        }
      }
    }
    return words;
  }
}
