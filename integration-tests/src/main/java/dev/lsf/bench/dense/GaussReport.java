package dev.lsf.bench.dense;

import dev.lsf.column.ColumnStats;
import dev.lsf.column.CompressedColumn;
import dev.lsf.data.Table;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;

/**
 * Builds gauss for each argument {@code ROWS:SIGMA:THREADS:MODEL}, and prints its size, its build
 * time, and the heap that it holds once loaded.
 */
public final class GaussReport {
  private static final int WARM_UP_ROWS = 2_000_000;
  private static final long WEIGHED_BYTES = 50_000_000;
  private static final int MOST_COPIES = 2000;

  private GaussReport() {}

  public static void main(String[] args) {
    System.out.println(
        "| Rows | Sigma | Threads | Model | Bits a row | Surprisal | Build, ns a row | Ribbons | Loaded |"
            + "\n|---|---|---|---|---|---|---|---|---|");
    Gauss.builder(Gauss.table(WARM_UP_ROWS, 1), "bayes").build();
    for (String run : args) {
      String[] parts = run.split(":", 4);
      byte[] blob =
          build(
              Integer.parseInt(parts[0]),
              Double.parseDouble(parts[1]),
              Integer.parseInt(parts[2]),
              parts[3]);
      System.out.println(" " + loadedBytes(blob) + " |");
    }
  }

  /** Prints all cells but the last, and returns the blob. */
  private static byte[] build(int rows, double sigma, int threads, String model) {
    Table table = Gauss.table(rows, sigma);
    long start = System.nanoTime();
    CompressedColumn column = Gauss.builder(table, model).threads(threads).build();
    double nanos = (double) (System.nanoTime() - start);
    ColumnStats stats = column.stats();
    System.out.printf(
        Locale.ROOT,
        "| %d | %s | %d | %s | %.5f | %.5f | %.0f | %d |",
        rows,
        sigma,
        threads,
        stats.model(),
        stats.bitsPerRow(),
        stats.surprisalBits(),
        nanos / rows,
        stats.ribbonBytes());
    return column.toBytes();
  }

  /** Many copies are weighed together, so that the heap's own noise doesn't count. */
  private static long loadedBytes(byte[] blob) {
    CompressedColumn[] copies =
        new CompressedColumn[(int) Math.min(MOST_COPIES, WEIGHED_BYTES / blob.length + 1)];
    long before = liveBytes();
    for (int i = 0; i < copies.length; i++) {
      copies[i] = CompressedColumn.read(blob);
    }
    try {
      return (liveBytes() - before) / copies.length;
    } finally {
      Reference.reachabilityFence(copies);
      Reference.reachabilityFence(blob);
    }
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
