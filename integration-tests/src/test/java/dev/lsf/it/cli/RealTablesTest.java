package dev.lsf.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lsf.cli.Lsf;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.XZInputStream;

/** Real tables come back from {@code pack} and {@code unpack} byte for byte. */
class RealTablesTest {
  private static final long QUICK_BYTES = 500_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adult",
        "covertype",
        "geonames_cities5000",
        "hotel_bookings",
        "kddcup99_10pct",
        "nycflights13",
        "online_retail",
        "spotify_114k",
        "us_zipcodes",
        "wa_electric_vehicles"
      })
  void packAndUnpackGiveTheFileBack(String table) throws IOException {
    Path file = Path.of(System.getProperty("lsf.data"), table + ".csv.xz");
    assumeTrue(Files.exists(file), "the real tables are absent: " + file);
    assumeTrue(
        Files.size(file) < QUICK_BYTES || Boolean.getBoolean("lsf.allTables"),
        "a large table; -Dlsf.allTables runs it");
    Path packed = folder.resolve("t.parquet");
    Path unpacked = folder.resolve("t.csv");
    Path original = folder.resolve("original.csv");
    lsf("pack", file.toString(), "-o", packed.toString());
    lsf("unpack", packed.toString(), "-o", unpacked.toString());
    try (InputStream in = new XZInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      Files.copy(in, original);
    }
    assertThat(Files.mismatch(original, unpacked)).as("the first differing byte").isEqualTo(-1);
  }

  private static void lsf(String... args) {
    assertThat(
            Lsf.run(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, args))
        .isZero();
  }
}
