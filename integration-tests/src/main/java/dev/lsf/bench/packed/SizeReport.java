package dev.lsf.bench.packed;

import dev.lsf.parquet.PackedTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Prints the size of each table packed, as {@code --plain}, and as DuckDB writes the same rows and
 * types with zstd at level 19. The arguments are CSV files.
 */
public final class SizeReport {
  private SizeReport() {}

  public static void main(String[] files) throws IOException, SQLException {
    if (files.length == 0) {
      throw new IllegalArgumentException("give the CSV files to pack");
    }
    System.out.println(
        "| Table | Learned columns | Packed | Plain | DuckDB | Packed / plain | Plain / DuckDB |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    for (String file : files) {
      try (Scratch scratch = new Scratch()) {
        Path plainFile = scratch.pack(Path.of(file), "plain", "--plain");
        Path packedFile = scratch.pack(Path.of(file), "packed");
        long plain = Files.size(plainFile);
        long packed = Files.size(packedFile);
        try (PackedTable table = PackedTable.open(packedFile)) {
          long duck =
              duckDbSize(plainFile, packedFile, table.learnedColumns(), scratch.file("duck"));
          System.out.printf(
              Locale.ROOT,
              "| %s | %d of %d | %,d | %,d | %,d | %.3f | %.3f |%n",
              Path.of(file).getFileName().toString().replaceFirst("\\.csv.*", ""),
              table.learnedColumns().size(),
              table.fields().size(),
              packed,
              plain,
              duck,
              (double) packed / plain,
              (double) plain / duck);
        }
      }
    }
  }

  /** Also has DuckDB check the columns that it sees in the packed file. */
  private static long duckDbSize(Path source, Path packed, List<String> learned, Path out)
      throws IOException, SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute(
          "COPY (FROM read_parquet(%s)) TO %s (FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 19)"
              .formatted(literal(source), literal(out)));
      String hidden =
          learned.stream()
              .map(name -> '"' + name.replace("\"", "\"\"") + '"')
              .collect(Collectors.joining(", "));
      statement.execute(
          "CREATE VIEW expected AS SELECT * %s FROM %s"
              .formatted(learned.isEmpty() ? "" : "EXCLUDE (" + hidden + ")", literal(source)));
      try (ResultSet differences =
          statement.executeQuery(
              "SELECT 1 FROM expected e POSITIONAL JOIN "
                  + literal(packed)
                  + " p WHERE e IS DISTINCT FROM p")) {
        if (differences.next()) {
          throw new IllegalStateException("DuckDB reads other values from the packed file");
        }
      }
    }
    return Files.size(out);
  }

  private static String literal(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }
}
