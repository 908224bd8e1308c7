package dev.lsf.it.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.cli.Lsf;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class SqliteTest {
  @Test
  void sqlPrintsEachValueInItsOwnType() {
    String script =
        """
        CREATE TABLE t(a DECIMAL, b);
        INSERT INTO t VALUES (0.30000000000000004, 'x'), ('n/a', x'ff'), (NULL, 7);
        SELECT * FROM t
        """;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Lsf.run(
        InputStream.nullInputStream(),
        out,
        out,
        "sql",
        "--db",
        "jdbc:sqlite::memory:",
        "--format",
        "csv",
        script);
    assertThat(out.toString(UTF_8)).isEqualTo("a,b\n0.30000000000000004,x\nn/a,ff\n,7\n");
  }
}
