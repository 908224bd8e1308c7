package dev.lsf.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that the first release wrote. It must open for ever, so never make it again. */
class GoldenDatabaseTest {
  @Test
  void firstFormatOpens(@TempDir Path directory) throws Exception {
    try (InputStream file =
        new GZIPInputStream(getClass().getResourceAsStream("/golden/format-1.mv.db.gz"))) {
      Files.copy(file, directory.resolve("db.mv.db"));
    }
    try (Db golden = new Db(Db.fileUrl(directory));
        Db plain = Db.inMemory("")) {
      plain.run(
          "RUNSCRIPT FROM 'classpath:golden/rows.sql'",
          "RUNSCRIPT FROM 'classpath:golden/writes.sql'");
      assertThat(golden.compressedColumns())
          .containsExactly("CITY", "CITY", "SIZE", "PRICE", "SENT", "WEIGHT", "WORD");
      assertThat(golden.rows("SELECT * FROM lsf_verify('shipments') WHERE INLINE_ROWS > 0"))
          .hasSize(5);
      for (String upkeep :
          List.of("rebuild('shipments')", "refresh('cities')", "decompress('words')")) {
        assertThat(golden.rows("TABLE shipments")).isEqualTo(plain.rows("TABLE shipments"));
        assertThat(golden.rows("TABLE words")).isEqualTo(plain.rows("TABLE words"));
        assertThat(golden.rows("TABLE cities"))
            .isEqualTo(plain.rows("SELECT id, city FROM shipments WHERE id > 100"));
        golden.run("CALL lsf_" + upkeep);
      }
    }
  }
}
