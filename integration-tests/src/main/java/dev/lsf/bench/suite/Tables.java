package dev.lsf.bench.suite;

import dev.lsf.bench.dense.Gauss;
import dev.lsf.cli.input.CsvFile;
import dev.lsf.cli.input.Input;
import dev.lsf.cli.input.Lineitem;
import dev.lsf.cli.input.ReadOptions;
import dev.lsf.column.Options;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of one run, by name: the files of a folder, or generated ones. */
final class Tables {

  private static final double LINEITEMS_PER_SCALE_FACTOR = 6e6;

  private interface Loader {
    Table load() throws IOException;
  }

  private final Map<String, Loader> loaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Target> defaults = new ArrayList<>();
  private Map<String, Table> latest = Map.of();

  Tables(@Nullable Path folder, int rows, ReadOptions reading, Consumer<String> notes)
      throws IOException {
    if (folder == null) {
      for (String sigma : List.of("0.25", "0.5", "0.75", "1")) {
        loaders.put("gauss-" + sigma, () -> Gauss.table(rows, Double.parseDouble(sigma)));
        defaults.add(Target.parse("gauss-" + sigma + ":class:use_key=false"));
      }
      loaders.put(
          "lineitem", () -> Lineitem.generate(Math.max(rows, 1000) / LINEITEMS_PER_SCALE_FACTOR));
      // Either would give the other away, and a table can't learn both from each other.
      defaults.add(Target.parse("lineitem:l_returnflag:exclude=l_linestatus"));
      defaults.add(Target.parse("lineitem:l_linestatus:exclude=l_returnflag"));
      return;
    }
    for (Path file : files(folder)) {
      String name =
          String.valueOf(file.getFileName())
              .replaceFirst("(?i)(\\.[ct]sv)?(\\.(gz|bz2|xz|zst|zip))?$", "");
      defaults.add(new Target(name, "", Options.defaults()));
      if (loaders.put(name, () -> read(file, reading, notes)) != null) {
        throw new IOException("two files in " + folder + " hold a table called " + name);
      }
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      return List.of(folder);
    }
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files =
          all.filter(file -> file.toString().matches("(?i).*\\.([ct]sv(\\.\\w+)?|zip)"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new IOException(folder + " has no CSV files");
      }
      return files;
    }
  }

  private static Table read(Path file, ReadOptions reading, Consumer<String> notes)
      throws IOException {
    try (Input input = Input.of(file)) {
      return CsvFile.open(input, reading, notes).toTable();
    }
  }

  List<Target> targets(List<String> named) {
    List<Target> targets = named.isEmpty() ? defaults : named.stream().map(Target::parse).toList();
    targets.forEach(target -> loader(target.table()));
    return targets;
  }

  /** Only the latest table is kept in memory. */
  Table get(String name) throws IOException {
    Table table = latest.get(name);
    if (table == null) {
      latest = Map.of();
      table = loader(name).load();
      latest = Map.of(name, table);
    }
    return table;
  }

  private Loader loader(String name) {
    Loader loader = loaders.get(name);
    if (loader == null) {
      throw new IllegalArgumentException(
          "there is no table " + name + "; there are " + String.join(", ", loaders.keySet()));
    }
    return loader;
  }
}
