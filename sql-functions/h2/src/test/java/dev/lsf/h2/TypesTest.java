package dev.lsf.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypesTest {
  @TempDir Path directory;

  /**
   * The column is a target, a feature and the carrier; the last value arrives after compression.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          VARCHAR; ''; 'McCleary'; 'Mccleary'
          VARCHAR; U&'\\+01F600'; CHAR(55296); CHAR(0)
          VARCHAR_IGNORECASE; 'abc'; 'ABC'; 'aBc'
          CHAR(5); 'a'; ' a'; ''
          ENUM('low', 'Mid', 'high'); 'low'; 'high'; 'Mid'
          TINYINT; -128; 127; 0
          SMALLINT; -32768; 32767; 0
          INT; -2147483648; 2147483647; 0
          BIGINT; -9223372036854775808; 9223372036854775807; 0
          NUMERIC(40, 2); 1; 12345678901234567890123456789012345678.25; -0.01
          DECFLOAT; 1E300; 'Infinity'; 'NaN'
          REAL; 0.1; 'NaN'; '-Infinity'
          DOUBLE PRECISION; 4.9E-324; 'NaN'; -0.0
          BOOLEAN; TRUE; TRUE; FALSE
          DATE; '1582-10-10'; '1000000000-12-31'; '-0001-02-28'
          TIME(9); '00:00:00'; '23:59:59.999999999'; '12:00:00'
          TIME WITH TIME ZONE; '10:00:00+01'; '09:00:00+00'; '11:00:00+02'
          TIMESTAMP(9); '2021-03-28 02:30:00.000000001'; '-1000000000-01-01 00:00:00'; '1970-01-01'
          TIMESTAMP WITH TIME ZONE; '2020-01-01 10:00:00+01'; '2020-01-01 09:00:00Z'; '2020-01-01 03:00:00-06'
          UUID; '00000000-0000-0000-0000-000000000000'; 'ffffffff-ffff-ffff-ffff-ffffffffffff'; '00000000-0000-0000-0000-000000000001'
          BINARY(3); X'00'; X'ff0001'; X'01'
          VARBINARY; X''; X'00'; X'0000'
          JSON; JSON '{"a":1}'; JSON 'null'; JSON '[]'
          """)
  void keepsEveryValue(String type, String first, String second, String late) throws SQLException {
    try (Db db = Db.inFile(directory, "")) {
      String value =
          "CASE MOD(X * X / 7, 3) WHEN 0 THEN CAST(%s AS %s) WHEN 1 THEN CAST(%s AS %s) END"
              .formatted(first, type, second, type);
      db.both("CREATE TABLE @t(feature %s, target %s, id INT PRIMARY KEY)".formatted(type, type))
          .both("INSERT INTO @t SELECT %s, %s, X FROM SYSTEM_RANGE(1, 600)".formatted(value, value))
          .run("CALL lsf_compress('places', 'target', 'model=tree')")
          .both("UPDATE @t SET target = CAST(%s AS %s) WHERE id < 20".formatted(late, type))
          .both(
              "UPDATE @t SET feature = CAST(%s AS %s) WHERE id BETWEEN 10 AND 30"
                  .formatted(late, type));
      for (int round = 0; round < 2; round++) {
        assertThat(db.compressedColumns()).containsExactly("TARGET");
        db.assertTwinsEqual();
        db.reopen().assertTwinsEqual();
        if (!type.contains("BINARY")) {
          assertThat(db.rows("SELECT lsf_get('places', id) FROM twin"))
              .isEqualTo(db.rows("SELECT CAST(target AS VARCHAR) FROM twin"));
        }
        db.run("CALL lsf_rebuild('places')");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Oracle", "PostgreSQL"})
  void modeThatRedefinesATypeChangesNoValue(String mode) throws SQLException {
    try (Db db = Db.inFile(directory, "")) {
      db.both("CREATE TABLE @t(id INT PRIMARY KEY, d DATE, n NUMERIC, v VARCHAR)")
          .both(
              "INSERT INTO @t SELECT X, DATE '2020-01-01' + m, m * 100, 'value ' || m"
                  + " FROM (SELECT X, CAST(MOD(X * X, 37) AS INT) m FROM SYSTEM_RANGE(1, 900))")
          .run(
              "CALL lsf_compress('places', 'v', 'features=n')",
              "CALL lsf_compress('places', 'n', 'features=d')",
              "CALL lsf_compress('places', 'd')");
    }
    try (Db db = new Db(Db.fileUrl(directory) + ";MODE=" + mode)) {
      assertThat(db.compressedColumns()).hasSize(3);
      db.both("UPDATE @t SET d = d + 1, n = n + 100 WHERE id < 50").assertTwinsEqual();
      db.run("CALL lsf_decompress('places')").assertTwinsEqual();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"CLOB", "BLOB", "INT ARRAY", "ROW(a INT)", "INTERVAL DAY", "JAVA_OBJECT"})
  void otherTypesAreRefusedByName(String type) throws SQLException {
    try (Db db = Db.inMemory("").run("CREATE TABLE t(id INT PRIMARY KEY, odd " + type + ")")) {
      assertThat(db.message("CALL lsf_compress('t', 'odd')")).contains("ODD", "not supported");
    }
  }
}
