package dev.lsf.data.internal;

import dev.lsf.io.Hashes;
import java.util.Arrays;

/** Seeded samples of rows. */
public final class Sampling {
  private Sampling() {}

  /** All of {@code size} rows, or one at random from each of {@code limit} even runs; ascending. */
  public static int[] rows(int size, int limit, long seed) {
    int[] rows = new int[Math.min(size, limit)];
    Arrays.setAll(
        rows,
        i -> {
          int from = (int) ((long) i * size / rows.length);
          int to = (int) ((i + 1L) * size / rows.length);
          return from + Hashes.reduce(Hashes.mix(seed + i * Hashes.STEP), to - from);
        });
    return rows;
  }
}
