package dev.lsf.bench.suite;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One method's figures on one column. They are NaN where the method refused it. */
record Measurement(
    Method method,
    double bitsPerRow,
    double buildNanosPerRow,
    double lookUpNanos,
    double withFetchNanos,
    double calibrationError,
    String remark) {
  private static final int MAX_WARM_UP_ROUNDS = 25;
  private static final int ROUNDS = 3;
  private static final int BUILD_AGAIN_ROUNDS = 10;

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
    double withFetch = time(store.lookUp(), workload.probes(), round);
    double lookUp =
        store.atHand() == null
            ? withFetch
            : time(store.atHand(), IntStream.range(0, Workload.PROBES).toArray(), round);
    return new Measurement(
        method,
        8 * store.bytes() / rows,
        buildNanos / rows,
        lookUp,
        withFetch,
        store.calibrationError().getAsDouble(),
        store.remark());
  }

  /** The median time of a look-up in three rounds, after the JIT compiler has gone quiet. */
  private static double time(IntUnaryOperator lookUp, int[] probes, Duration round) {
    double[] nanos = new double[MAX_WARM_UP_ROUNDS + ROUNDS];
    int rounds = 0;
    int next = 0;
    for (int quiet = 0; quiet <= ROUNDS && rounds < nanos.length; rounds++) {
      long cpu = processNanos();
      long start = System.nanoTime();
      long count = 0;
      long elapsed = 0;
      int sum = 0;
      // Batches grow, so that the clock costs the quick methods nothing and stops the slow in time.
      for (long batch = 1; elapsed < round.toNanos(); batch = 1 + count / 8) {
        for (long done = 0; done < batch; done++) {
          sum += lookUp.applyAsInt(probes[next++ & (Workload.PROBES - 1)]);
        }
        count += batch;
        elapsed = System.nanoTime() - start;
      }
      sink = sum;
      nanos[rounds] = (double) elapsed / count;
      // The process used more than this thread's time, so the compiler was still at work.
      quiet = processNanos() - cpu > elapsed + elapsed / 3 ? 0 : quiet + 1;
    }
    Arrays.sort(nanos, rounds - ROUNDS, rounds);
    return nanos[rounds - ROUNDS + ROUNDS / 2];
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  boolean refused() {
    return Double.isNaN(bitsPerRow);
  }
}
