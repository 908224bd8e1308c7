package dev.lsf.bench.codec;

import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import dev.lsf.ribbon.Groups;
import dev.lsf.ribbon.Ribbon;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToIntFunction;

/** Prints VL-BuRR's stored size over the bits that it holds, at a million keys. */
public final class RibbonReport {
  private static final int KEYS = 1_000_000;

  private RibbonReport() {}

  public static void main(String[] args) {
    System.out.println("| Bits a key | Overhead |\n|---|---|");
    for (int length : new int[] {1, 2, 4, 13}) {
      report(Integer.toString(length), random -> length);
    }
    report("geometric, mean 2", random -> 1 + Long.numberOfTrailingZeros(random));
  }

  private static void report(String name, LongToIntFunction lengths) {
    Groups groups = new Groups();
    for (long key = 0; key < KEYS; key++) {
      long random = Hashes.mix(~key);
      int length = lengths.applyAsInt(random);
      for (int bit = 0; bit < length; bit += Ribbon.PLANES) {
        int stored = (1 << Math.min(Ribbon.PLANES, length - bit)) - 1;
        groups.add(Hashes.mix(key), bit / Ribbon.PLANES, stored, (int) Hashes.mix(random + bit));
      }
    }
    ByteWriter out = new ByteWriter();
    Workers.run(workers -> Ribbon.build(List.of(groups), 0, workers)).write(out);
    double overhead = 8.0 * out.size() / (double) groups.bits() - 1;
    System.out.printf(Locale.ROOT, "| %s | %.2f %% |%n", name, 100 * overhead);
  }
}
