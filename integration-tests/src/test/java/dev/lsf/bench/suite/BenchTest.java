package dev.lsf.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.lsf.cli.input.ReadOptions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  @TempDir Path folder;

  @Test
  void measuresEveryMethodAndWritesEachFormat() throws Exception {
    StringBuilder csv = new StringBuilder("x,<a&b>\n");
    new Random(1)
        .ints(10_000, 0, 200)
        .forEach(x -> csv.append(x).append(",c").append(x / 10).append('\n'));
    Files.writeString(folder.resolve("t.csv"), csv);
    Path out = folder.resolve("out");
    StringWriter printed = new StringWriter();
    String[] args = {
      folder.toString(), "--target", "t:<a&b>:effort=fast", "--millis", "1", "--out", out.toString()
    };
    assertThat(Bench.run(new PrintWriter(printed), new PrintWriter(printed), args))
        .as("%s", printed)
        .isZero();

    Map<String, Double> bits;
    try (var results = CsvReader.builder().ofNamedCsvRecord(out.resolve("results.csv"))) {
      bits =
          results.stream()
              .collect(
                  Collectors.toMap(
                      r -> r.getField("method"), r -> Double.valueOf(r.getField("bits_per_row"))));
    }
    assertThat(bits).hasSameSizeAs(Method.all());
    assertThat(bits.get("bit-packed")).isBetween(5.0, 5.1);
    assertThat(printed.toString()).containsPattern("\\*\\*bayes\\*\\*( \\| [0-9.]+){6} ");
    assertThat(bits.get("tree")).isLessThan(0.5);
    assertThat(out.resolve("results.md")).content().contains("\\<a\\&b\\>", "| xz-4096 |");
    var chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("1-t-_a_b_.svg").toFile());
    assertThat(chart.getElementsByTagName("circle").getLength()).isEqualTo(bits.size());
    assertThat(Bench.run(new PrintWriter(printed), new PrintWriter(printed), args))
        .as("overwriting")
        .isOne();
  }

  @Test
  void aWrongValueStopsTheRun() throws Exception {
    Tables tables = new Tables(null, 100, new ReadOptions(), note -> {});
    Workload workload = Workload.of(Target.parse("gauss-1:class"), tables.get("gauss-1"));
    Method wrong =
        new Method(
            "wrong",
            false,
            w -> w.peer(0, row -> 0, row -> row < 99 ? w.code(row) : (w.code(row) + 1) % 8));
    assertThatIllegalStateException()
        .isThrownBy(() -> Measurement.take(wrong, workload, Duration.ofMillis(1)))
        .withMessageContaining("row 100");
  }
}
