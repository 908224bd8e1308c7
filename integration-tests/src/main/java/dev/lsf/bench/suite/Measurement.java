package dev.lsf.bench.suite;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** One method's figures on one column. They are NaN where the method refused it. */
record Measurement(
    Method method,
    double bitsPerRow,
    double buildNanosPerRow,
    double lookUpNanos,
    double calibrationError,
    String remark) {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 3;
  private static final int BUILD_AGAIN_ROUNDS = 10;
  private static final int PROBES = 1 << 20;

  /** Keeps the look-ups from being optimised away. */
  static volatile int sink;

  /**
   * Builds the store, checks every row, and times look-ups.
   *
   * @throws IllegalStateException if a row comes back wrong
   */
  static Measurement take(Method method, Workload workload, Duration round) throws IOException {
    long start = System.nanoTime();
    Store store;
    try {
      store = method.builder().build(workload);
    } catch (IllegalArgumentException refused) {
      return new Measurement(
          method,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          String.valueOf(refused.getMessage()));
    }
    double rows = workload.rows();
    long buildNanos = System.nanoTime() - start;
    if (buildNanos < BUILD_AGAIN_ROUNDS * round.toNanos()) {
      // A short build is mostly the JVM warming up.
      start = System.nanoTime();
      store = method.builder().build(workload);
      buildNanos = Math.min(buildNanos, System.nanoTime() - start);
    }
    for (int row = 0; row < workload.rows(); row++) {
      if (!Objects.equals(store.scan().apply(row), workload.value(row))) {
        throw new IllegalStateException(
            method.name() + " gave a wrong value for row " + (row + 1) + " of " + workload.title());
      }
    }
    double lookUp = time(store.lookUp(), workload.rows(), round);
    return new Measurement(
        method,
        8 * store.bytes() / rows,
        buildNanos / rows,
        lookUp,
        store.calibrationError().getAsDouble(),
        store.remark());
  }

  /**
   * The median round's time for a look-up. Every method gets the same rows in the same random
   * order.
   */
  private static double time(IntUnaryOperator lookUp, int rows, Duration round) {
    int[] probes = new Random(0).ints(PROBES, 0, rows).toArray();
    double[] nanos = new double[WARM_UP_ROUNDS + ROUNDS];
    int next = 0;
    for (int i = 0; i < nanos.length; i++) {
      long start = System.nanoTime();
      long count = 0;
      long elapsed = 0;
      int sum = 0;
      // Batches grow, so that the clock costs the quick methods nothing and stops the slow in time.
      for (long batch = 1; elapsed < round.toNanos(); batch = 1 + count / 8) {
        for (long done = 0; done < batch; done++) {
          sum += lookUp.applyAsInt(probes[next++ & (PROBES - 1)]);
        }
        count += batch;
        elapsed = System.nanoTime() - start;
      }
      sink = sum;
      nanos[i] = (double) elapsed / count;
    }
    Arrays.sort(nanos, WARM_UP_ROUNDS, nanos.length);
    return nanos[WARM_UP_ROUNDS + ROUNDS / 2];
  }

  boolean refused() {
    return Double.isNaN(bitsPerRow);
  }
}
