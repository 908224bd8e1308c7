package dev.lsf.it.packed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.calcite.LsfCalcite;
import dev.lsf.parquet.Packer;
import dev.lsf.parquet.RowSource;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.calcite.adapter.jdbc.JdbcSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each script on compressed H2 tables, on their packed copies in Calcite, and on the H2 tables
 * through Calcite's JDBC adapter. In a script, the lines that start with {@code >} are the result
 * of the statement above them.
 */
class SameAnswersTest {
  private static final String URL = "jdbc:h2:mem:same-answers";

  @TempDir static Path folder;
  private static final Map<String, Connection> ENGINES = new LinkedHashMap<>();

  @BeforeAll
  static void makeTables() throws Exception {
    Connection h2 = DriverManager.getConnection(URL);
    Jdbc.execute(h2, "RUNSCRIPT FROM 'classpath:lsf/install.sql'");
    Jdbc.execute(h2, "RUNSCRIPT FROM 'classpath:dev/lsf/it/packed/tables.sql' CHARSET 'UTF-8'");
    pack(h2, "shops", "id");
    pack(h2, "sales", "shop", "sold");
    pack(h2, "kinds", "code");
    ENGINES.put("H2", h2);
    ENGINES.put("packed", LsfCalcite.connect(folder));
    Connection calcite = DriverManager.getConnection("jdbc:calcite:");
    SchemaPlus root = calcite.unwrap(CalciteConnection.class).getRootSchema();
    root.add(
        "PUBLIC",
        JdbcSchema.create(
            root, "PUBLIC", JdbcSchema.dataSource(URL, null, null, null), null, "PUBLIC"));
    LsfCalcite.installFunctions(root);
    calcite.setSchema("PUBLIC");
    ENGINES.put("H2 through Calcite", calcite);
  }

  /** Learns the same columns as H2 has compressed. */
  private static void pack(Connection h2, String table, String... key) throws Exception {
    List<String> learned =
        Jdbc.query(
            h2, "SELECT column_name FROM lsf_stats() WHERE table_name = UPPER('" + table + "')");
    assertThat(learned).as("compressed columns of " + table).isNotEmpty();
    try (RowSource rows = RowSource.jdbc(h2, "SELECT * FROM " + table)) {
      Packer.of(rows)
          .key(key)
          .learn(learned.toArray(String[]::new))
          .pack(folder.resolve(table + ".parquet"));
    }
  }

  @AfterAll
  static void close() throws SQLException {
    Jdbc.execute(ENGINES.get("H2"), "SHUTDOWN");
    for (Connection engine : ENGINES.values()) {
      engine.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"look-ups", "absent-keys", "text-forms", "filters", "joins", "group-by"})
  void scriptGivesItsResultsEverywhere(String name) throws Exception {
    String script;
    try (InputStream in = getClass().getResourceAsStream(name + ".sql")) {
      script = new String(in.readAllBytes(), UTF_8);
    }
    for (String step : script.strip().split("\\R\\R", -1)) {
      String sql =
          step.lines()
              .filter(line -> !line.startsWith(">"))
              .collect(Collectors.joining("\n"))
              .replaceFirst(";$", "");
      List<String> expected =
          step.lines().filter(line -> line.startsWith(">")).map(line -> line.substring(2)).toList();
      for (Map.Entry<String, Connection> engine : ENGINES.entrySet()) {
        assertThat(Jdbc.query(engine.getValue(), sql))
            .as("%s in %s", sql, engine.getKey())
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void preparedCallOnAnH2TableSeesLaterWrites() throws SQLException {
    Connection h2 = ENGINES.get("H2");
    try (PreparedStatement get =
        ENGINES.get("H2 through Calcite").prepareStatement("SELECT lsf_get('shops', 9999)")) {
      assertThat(Jdbc.rows(get.executeQuery())).containsExactly("NULL");
      Jdbc.execute(h2, "INSERT INTO shops VALUES (9999, 1, 'New town')");
      assertThat(Jdbc.rows(get.executeQuery())).containsExactly("New town");
    } finally {
      Jdbc.execute(h2, "DELETE FROM shops WHERE id = 9999");
    }
  }
}
