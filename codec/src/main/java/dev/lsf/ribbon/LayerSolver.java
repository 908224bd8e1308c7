package dev.lsf.ribbon;

import static dev.lsf.ribbon.Layer.BUCKET;
import static dev.lsf.ribbon.Layer.THRESHOLD_STEP;
import static dev.lsf.ribbon.Ribbon.PLANES;

import dev.lsf.io.Hashes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds the layers of one segment. */
final class LayerSolver {
  /** Up to this many bits, a search for a seed is smaller than thresholds and another layer. */
  static final int LAST_LAYER_BITS = 6000;

  static final int MAX_DEPTH = 16;

  /** A bumping layer has fewer starts than bits, so that hardly a slot stays empty. */
  private static final int STARTS_PER_HUNDRED_BITS = 93;

  private static final int SEEDS_PER_SIZE = 16;
  private static final int MAX_SIZES = 256;

  private LayerSolver() {}

  static Layer solve(Groups groups, int domain, int depth) {
    if (groups.bits() <= LAST_LAYER_BITS || depth == MAX_DEPTH) {
      return solveLast(groups, domain, depth);
    }
    Layer.Id id = new Layer.Id(domain, depth, 0);
    long salt = id.salt();
    int wanted = Math.toIntExact(groups.bits() * STARTS_PER_HUNDRED_BITS / 100 / PLANES);

    int starts = Math.max(1, wanted / BUCKET) * BUCKET;
    int slots = starts + Placement.TAIL;

    int[] startOf = new int[groups.size()];
    Arrays.setAll(startOf, i -> Hashes.reduce(place(groups, i, salt), starts));
    int[] begins = groups.sortBy(startOf, starts);

    Equations equations = new Equations(slots);
    byte[] thresholds = new byte[Layer.buckets(slots)];
    Groups bumped = new Groups();
    for (int bucket = 0; bucket < thresholds.length; bucket++) {
      int first = bucket * BUCKET;
      int threshold = fillBucket(equations, groups, begins, first, salt);
      thresholds[bucket] = (byte) (threshold / THRESHOLD_STEP);
      for (int i = begins[first]; i < begins[first + threshold]; i++) {
        bumped.copyFrom(groups, i);
      }
    }
    return new Layer(id, slots, equations.solve(), thresholds, solve(bumped, domain, depth + 1));
  }

  /**
   * Adds a bucket's groups from its end, where the bucket before it has left most room, and returns
   * the offset below which they did not fit.
   */
  private static int fillBucket(
      Equations equations, Groups groups, int[] begins, int first, long salt) {
    equations.forget();
    for (int threshold = BUCKET; threshold > 0; threshold -= THRESHOLD_STEP) {
      int mark = equations.mark();
      for (int start = first + threshold - THRESHOLD_STEP; start < first + threshold; start++) {
        for (int i = begins[start]; i < begins[start + 1]; i++) {
          if (!equations.add(place(groups, i, salt), start, groups.stored(i), groups.values(i))) {
            equations.rollBack(mark);
            return threshold;
          }
        }
      }
    }
    return 0;
  }

  /** Tries seeds at growing sizes. The sizes soon have so much room that hardly a seed fails. */
  private static Layer solveLast(Groups groups, int domain, int depth) {
    int least = Math.toIntExact((groups.bits() + PLANES - 1) / PLANES);
    for (int size = 0; size < MAX_SIZES; size++) {
      int slots = least + size + size * size / 16 * (1 + least / LAST_LAYER_BITS);
      for (int attempt = 0; attempt < SEEDS_PER_SIZE; attempt++) {
        int seed = size / 8 * SEEDS_PER_SIZE + attempt;
        Layer layer = tryLast(groups, new Layer.Id(domain, depth, seed), slots);
        if (layer != null) {
          return layer;
        }
      }
    }
    throw new IllegalArgumentException("two keys have the same hash and different bits");
  }

  private static @Nullable Layer tryLast(Groups groups, Layer.Id id, int slots) {
    long salt = id.salt();
    if (fullestPlane(groups, salt) > slots) {
      return null;
    }
    Equations equations = new Equations(slots);
    for (int i = 0; i < groups.size(); i++) {
      long place = place(groups, i, salt);
      int start = Hashes.reduce(place, Placement.starts(slots));
      if (!equations.add(place, start, groups.stored(i), groups.values(i))) {
        return null;
      }
    }
    return new Layer(id, slots, equations.solve(), new byte[0], null);
  }

  private static int fullestPlane(Groups groups, long salt) {
    int[] loads = new int[PLANES];
    int fullest = 0;
    for (int i = 0; i < groups.size(); i++) {
      int planes = Placement.toPlanes(groups.stored(i), place(groups, i, salt));
      for (int plane = 0; plane < PLANES; plane++) {
        loads[plane] += planes >>> plane & 1;
        fullest = Math.max(fullest, loads[plane]);
      }
    }
    return fullest;
  }

  private static long place(Groups groups, int group, long salt) {
    return Placement.place(groups.hash(group), groups.round(group), salt);
  }
}
