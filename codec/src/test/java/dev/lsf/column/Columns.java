package dev.lsf.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.data.Row;
import dev.lsf.data.Table;
import dev.lsf.data.internal.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the column "v" of a table, and checks it as a user would, through the stored form. */
final class Columns {
  private Columns() {}

  static CompressedColumn roundTrip(Table table, String options, String... key) {
    byte[] blob =
        CompressedColumn.builder(table, "v")
            .key(key)
            .options(Options.parse(options))
            .build()
            .toBytes();
    CompressedColumn column = CompressedColumn.read(blob);
    assertThat(column.toBytes()).isEqualTo(blob);
    assertThat(column.stats().totalBytes()).isEqualTo(blob.length);
    assertDecodes(column, table, key);
    return column;
  }

  /** The rows given to the column have nothing but the features that it says it needs. */
  static void assertDecodes(CompressedColumn column, Table table, String... key) {
    int target = table.indexOf("v");
    List<Integer> features = column.features();
    int[] keyColumns = Arrays.stream(key).mapToInt(table::indexOf).toArray();
    IntStream wrong =
        IntStream.range(0, table.size())
            .filter(
                i -> {
                  Row row = c -> table.get(i, features.get(features.indexOf(c)));
                  Object[] parts =
                      Arrays.stream(keyColumns).mapToObj(c -> table.get(i, c)).toArray();
                  Object value =
                      parts.length == 0
                          ? column.get(i + 1, row)
                          : column.get(parts.length == 1 ? parts[0] : parts, row);
                  return !Values.same(value, table.get(i, target));
                });
    assertThat(wrong).isEmpty();
  }
}
