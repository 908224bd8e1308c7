package dev.lsf.bench.dense;

import dev.lsf.cli.input.CsvFile;
import dev.lsf.column.ColumnStats;
import dev.lsf.column.CompressedColumn;
import dev.lsf.column.Options;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Given a folder and arguments {@code TABLE:COLUMN[:OPTIONS]}, prints what each column takes with
 * those options, beside what {@code model=tree} takes with the same features.
 */
public final class ModelReport {
  private ModelReport() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Column | Options | Model | Features | Bits a row | Surprisal | Model bytes | Over the tree |"
            + "\n|---|---|---|---|---|---|---|---|");
    List<String[]> cases = Arrays.stream(args).skip(1).map(arg -> arg.split(":", 3)).toList();
    for (String name : cases.stream().map(parts -> parts[0]).distinct().toList()) {
      Table table = CsvFile.readTable(Path.of(args[0], name + ".csv.xz"));
      for (String[] parts : cases) {
        if (parts[0].equals(name)) {
          report(name, table, parts[1], Options.parse(parts.length > 2 ? parts[2] : ""));
        }
      }
    }
  }

  private static void report(String name, Table table, String target, Options options) {
    CompressedColumn.Builder builder = CompressedColumn.builder(table, target);
    CompressedColumn column = builder.options(options).build();
    Options tree =
        Options.parse("model=tree").withUseKey(options.useKey()).withExclude(options.exclude());
    long treeBytes =
        builder
            .options(options.features().map(tree::withFeatures).orElse(tree))
            .build()
            .stats()
            .totalBytes();
    ColumnStats stats = column.stats();
    System.out.printf(
        Locale.ROOT,
        "| %s.%s | %s | %s | %d | %.4f | %.4f | %d | %+.1f %% |%n",
        name,
        target,
        options,
        stats.model(),
        column.features().size(),
        stats.bitsPerRow(),
        stats.surprisalBits(),
        stats.modelBytes(),
        100.0 * (double) (stats.totalBytes() - treeBytes) / (double) treeBytes);
  }
}
