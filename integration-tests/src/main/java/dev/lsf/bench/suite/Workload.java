package dev.lsf.bench.suite;

import dev.lsf.column.ColumnStats;
import dev.lsf.column.CompressedColumn;
import dev.lsf.column.Options;
import dev.lsf.data.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column to store under its row numbers, and its dictionary coding, from which the peers start.
 */
final class Workload {
  static final int PROBES = 1 << 18;

  private final int[] probes;
  private final Table probed;
  private final Target target;
  private final Table table;
  private final int column;
  private final int[] codes;
  private final List<@Nullable Object> dictionary = new ArrayList<>();
  private final ColumnStats plain;

  private Workload(Target target, Table table) {
    this.target = target;
    this.table = table;
    column =
        target.column().isEmpty() ? table.columns().size() - 1 : table.indexOf(target.column());
    codes = new int[table.size()];
    Map<@Nullable Object, Integer> seen = new HashMap<>();
    for (int row = 0; row < codes.length; row++) {
      codes[row] =
          seen.computeIfAbsent(
              table.get(row, column),
              value -> {
                dictionary.add(value);
                return dictionary.size() - 1;
              });
    }
    plain = builder("frequency").build().stats();
    probes = new Random(0).ints(PROBES, 0, table.size()).toArray();
    Table.Builder gathered = Table.builder(table.columns());
    IntStream.of(probes).forEach(row -> gathered.add(table.row(row)));
    probed = gathered.build();
  }

  static Workload of(Target target, Table table) {
    if (table.size() == 0) {
      throw new IllegalArgumentException("the table " + target.table() + " has no rows");
    }
    return new Workload(target, table);
  }

  CompressedColumn.Builder builder(String model) {
    return CompressedColumn.builder(table, columnName())
        .options(Options.parse("model=" + model + "; " + target.options()));
  }

  /** A peer's store. It is charged the dictionary that ours takes, compressed in the same way. */
  Store peer(long bytes, IntUnaryOperator lookUp, IntUnaryOperator scan) {
    return new Store(
        bytes + plain.dictionaryBytes(),
        lookUp,
        null,
        row -> dictionary.get(scan.applyAsInt(row)),
        () -> Double.NaN,
        "");
  }

  /** The rows that every method looks up, in the same random order. */
  int[] probes() {
    return probes;
  }

  /**
   * The rows of {@link #probes}, one after another, as a caller has them who has just read each.
   */
  Table probed() {
    return probed;
  }

  Target target() {
    return target;
  }

  Table table() {
    return table;
  }

  String columnName() {
    return table.columns().get(column).name();
  }

  String title() {
    String options = target.options().toString();
    return target.table() + ", " + columnName() + (options.isEmpty() ? "" : ", " + options);
  }

  int rows() {
    return codes.length;
  }

  int code(int row) {
    return codes[row];
  }

  @Nullable Object value(int row) {
    return table.get(row, column);
  }

  int distinctValues() {
    return dictionary.size();
  }

  double entropyBits() {
    return plain.entropyBits();
  }

  /** The bits of a code of fixed width. */
  int width() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(dictionary.size() - 1);
  }
}
