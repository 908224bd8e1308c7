package dev.lsf.bench.suite;

import dev.lsf.column.CompressedColumn;
import dev.lsf.data.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** A way to store a column. */
record Method(String name, boolean ours, Builder builder) {
  interface Builder {
    /** Throws {@link IllegalArgumentException} for a column that the method doesn't serve. */
    Store build(Workload workload) throws IOException;
  }

  static List<Method> all() {
    List<Method> all = new ArrayList<>();
    for (String model : List.of("frequency", "tree", "logistic", "bayes", "mlp", "auto")) {
      all.add(new Method(model, true, workload -> learned(workload, model)));
    }
    all.add(new Method("sux4j-gv3", false, StaticFunctions::gv3));
    all.add(new Method("sux4j-gv4", false, StaticFunctions::gv4));
    all.add(new Method("fixed-ribbon", false, StaticFunctions::fixedRibbon));
    all.add(new Method("bit-packed", false, StaticFunctions::bitPacked));
    for (Compressor compressor : Compressor.values()) {
      String name = compressor.name().toLowerCase(Locale.ROOT);
      all.add(
          new Method(name, false, workload -> Blocks.build(workload, compressor, workload.rows())));
      all.add(
          new Method(
              name + "-" + Blocks.SMALL,
              false,
              workload -> Blocks.build(workload, compressor, Blocks.SMALL)));
    }
    return all;
  }

  private static Store learned(Workload workload, String model) {
    byte[] blob = workload.builder(model).build().toBytes();
    CompressedColumn column = CompressedColumn.read(blob);
    Table table = workload.table();
    int[] probes = workload.probes();
    Table probed = workload.probed();
    return new Store(
        blob.length,
        row -> column.code(row + 1L, table.row(row)),
        column.features().isEmpty()
            ? null
            : probe -> column.code(probes[probe] + 1L, probed.row(probe)),
        row -> column.get(row + 1L, table.row(row)),
        () ->
            column.calibrationError(LongStream.rangeClosed(1, table.size()).toArray(), table::row),
        model.equals("auto") ? "chose " + column.stats().model() : "");
  }
}
