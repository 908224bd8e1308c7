package dev.lsf.cli;

import dev.lsf.parquet.Advice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The advice on one file.
 *
 * @param command the command that follows it
 */
record Report(String file, List<Advice> columns, String command) {
  /** What a learned column's model reads. */
  static List<String> inputs(Advice column) {
    List<String> inputs = new ArrayList<>(column.features());
    if (column.usesRowNumber()) {
      inputs.add("(row number)");
    }
    return inputs;
  }

  List<Advice> learned() {
    return columns.stream().filter(Advice::learned).toList();
  }

  long bytesNow() {
    return columns.stream().mapToLong(Advice::plainBytes).sum();
  }

  long bytesPacked() {
    return columns.stream().mapToLong(Advice::estimatedBytes).sum();
  }

  String summary() {
    if (learned().isEmpty()) {
      return String.format(
          Locale.ROOT,
          "No column pays for a model; as plain Parquet with zstd the columns take %,d bytes.",
          bytesNow());
    }
    return String.format(
        Locale.ROOT,
        "Learning %d of %d columns takes the table from %,d bytes, as Parquet with zstd, to about %,d (%.0f%% less).",
        learned().size(),
        columns.size(),
        bytesNow(),
        bytesPacked(),
        100 - 100.0 * bytesPacked() / bytesNow());
  }
}
