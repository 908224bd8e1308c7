package dev.lsf.it.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.parquet.PackedTable;
import dev.lsf.parquet.Packer;
import dev.lsf.parquet.RowSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packs from a real SQLite, where each value has a type of its own. */
class SqliteTest {
  @TempDir Path folder;

  @Test
  void typesFollowFromAllTheValues() throws Exception {
    Path file = folder.resolve("t.parquet");
    String query = "SELECT *, id * 2 AS twice FROM t";
    try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("db"))) {
      Jdbc.execute(
          sqlite,
          "CREATE TABLE t(id INTEGER PRIMARY KEY, n INT, price DECIMAL(5, 2), code INT, day DATE, b BLOB, big)");
      Jdbc.execute(
          sqlite,
          """
          INSERT INTO t VALUES (1, NULL, 2, 7, '2024-02-30', NULL, 0.5),
            (2, 5000000000, 2.125, 'n/a', NULL, X'00ff', 9007199254740993)""");
      try (RowSource rows = RowSource.jdbc(sqlite, query)) {
        Packer.of(rows).key("id").learn("code").pack(file);
      }
      assertThatThrownBy(() -> RowSource.jdbc(sqlite, "SELECT COALESCE(b, id) AS mixed FROM t"))
          .hasMessageContaining("column mixed");
    }
    try (PackedTable table = PackedTable.open(file);
        RowSource rows = table.rows()) {
      assertThat(table.query()).contains(query);
      assertThat(rows.next()).containsExactly(1L, null, 2.0, "7", "2024-02-30", null, "0.5", 2L);
      assertThat(rows.next())
          .containsExactly(
              2L, 5_000_000_000L, 2.125, "n/a", null, new byte[] {0, -1}, "9007199254740993", 4L);
      assertThat(rows.next()).isNull();
    }
  }

  @Test
  void textThatIsNotUtf8IsRefusedRatherThanMended() throws Exception {
    String query = "SELECT CAST(column1 AS TEXT) AS note FROM (VALUES (X'efbfbd'), (X'61ff'))";
    try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite::memory:");
        RowSource rows = RowSource.jdbc(sqlite, query)) {
      assertThat(rows.next()).containsExactly("\uFFFD");
      assertThatThrownBy(rows::next).hasMessageContainingAll("column note", "UTF-8");
    }
  }
}
