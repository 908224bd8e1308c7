package dev.lsf.column;

import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static dev.lsf.column.Columns.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lsf.data.Table;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompressedColumnTest {
  private final Random random = new Random(8);

  /** 2,000 zip codes in 50 cities, and a column of noise. */
  private Table cities(int rows) {
    return table(
        "noise:FLOAT zip:STRING v:STRING",
        rows,
        i -> {
          int zip = random.nextInt(2000);
          return row(random.nextDouble(), "ZIP" + zip, "city" + Hashes.reduce(Hashes.mix(zip), 50));
        });
  }

  @Test
  void aDependentColumnCostsItsMappingAndStoresNoFeatureValue() {
    CompressedColumn column = roundTrip(cities(40_000), "model=tree");
    assertThat(column.features()).containsExactly(1);
    assertThat(column.usesKey()).isFalse();
    assertThat(column.stats().surprisalBits()).isZero();
    assertThat(column.stats().modelBytes()).isLessThan((long) (1.15 * 2000 * 5.65 / 8));
    assertThat(new String(column.toBytes(), StandardCharsets.ISO_8859_1)).doesNotContain("ZIP");
  }

  @Test
  void statsAddUp() {
    Table table =
        table("v:INTEGER", 200_000, i -> row(Integer.numberOfTrailingZeros(random.nextInt() | 8)));
    ColumnStats stats = roundTrip(table, "").stats();
    assertThat(stats.model()).isEqualTo("frequency");
    assertThat(stats.entropyBits()).isCloseTo(1.75, within(0.01));
    assertThat(stats.surprisalBits()).isCloseTo(1.75, within(0.01));
    assertThat(stats.bitsPerRow()).isCloseTo(1.76, within(0.015));
    assertThat(
            stats.totalBytes() - stats.modelBytes() - stats.ribbonBytes() - stats.dictionaryBytes())
        .isEqualTo(23);
  }

  @Test
  void theKeyIsAFeatureUnlessForbidden() {
    Table table = table("k:INTEGER v:INTEGER", 8000, i -> row(3L * i, i / 2000));
    assertThat(roundTrip(table, "model=tree", "k").stats().totalBytes()).isLessThan(100);
    for (String options : List.of("use_key=false", "exclude=K")) {
      CompressedColumn blind = roundTrip(table, "model=tree;" + options, "k");
      assertThat(blind.usesKey()).isFalse();
      assertThat(blind.stats().totalBytes()).isGreaterThan(2000);
    }
  }

  @Test
  void aThousandAlternatingRunsCostTheirBoundaries() {
    Table table = table("v:BOOLEAN", 100_000, i -> row(i / 100 % 2 == 0));
    assertThat(roundTrip(table, "model=tree").stats().totalBytes()).isLessThan(2000);
  }

  @Test
  void featuresCanBeNamedOrExcluded() {
    Table table = cities(20_000);
    assertThat(roundTrip(table, "model=tree; exclude=zip").features()).isEmpty();
    assertThat(roundTrip(table, "model=tree; features=noise").features()).isEmpty();
    assertThat(roundTrip(table, "model=tree; features=ZIP").features()).containsExactly(1);
  }

  @Test
  void theBytesDoNotDependOnTheThreads() {
    Table table =
        table(
            "x:FLOAT c:INTEGER v:INTEGER",
            150_000,
            i -> {
              int c = random.nextInt(300);
              int label = c * 7 % 5 + random.nextInt(3);
              return row(label + random.nextGaussian(), c, label);
            });
    List<byte[]> blobs =
        IntStream.of(1, 2, 7)
            .mapToObj(
                threads ->
                    CompressedColumn.builder(table, "v")
                        .options(Options.parse("model=tree"))
                        .threads(threads)
                        .build()
                        .toBytes())
            .toList();
    assertThat(blobs.get(1)).isEqualTo(blobs.get(0)).isEqualTo(blobs.get(2));
  }

  @Test
  void aMillionValuesAreServedAndMoreAreRefused() {
    Table most = table("v:INTEGER", 1_000_000, i -> row(i));
    assertThat(roundTrip(most, "model=frequency").stats().distinctValues()).isEqualTo(1_000_000);
    Table more = table("v:INTEGER", 1_000_001, i -> row(i));
    assertThatThrownBy(() -> roundTrip(more, ""))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("column \"v\" has more than 1,000,000 distinct values");
  }

  @Test
  void badKeysAndNamesAreRefusedByName() {
    Table table =
        table("n:INTEGER s:STRING z:DATE v:INTEGER", 9, i -> row(i % 7, "k" + i % 7, null, i));
    assertThatThrownBy(() -> roundTrip(table, "", "n"))
        .hasMessage("duplicate key (0) in rows 1 and 8");
    assertThatThrownBy(() -> roundTrip(table, "", "s", "n"))
        .hasMessageMatching("duplicate key \\('k(.)', \\1\\) in rows . and .");
    assertThatThrownBy(() -> roundTrip(table, "", "z"))
        .hasMessage("key column \"z\" is NULL in row 1");
    assertThatThrownBy(() -> roundTrip(table, "", "v")).hasMessageContaining("part of the key");
    assertThatThrownBy(() -> roundTrip(table, "features=v"))
        .hasMessageContaining("its own features");
    assertThatThrownBy(() -> roundTrip(table, "exclude=y"))
        .hasMessage("unknown column \"y\"; the columns are n, s, z, v");
  }

  @Test
  void distinctKeysWithOneHashGetAnotherSeed() {
    Table table = table("k:STRING", 100, i -> row("key" + i));
    TableKeys keys =
        Workers.run(
            workers ->
                TableKeys.of(
                    table,
                    List.of(0),
                    workers,
                    (shape, i) -> shape.hash(table.row(shape.seed() < 2 && i == 9 ? 3 : i))));
    assertThat(keys.shape().seed()).isEqualTo(2);
    assertThat(IntStream.range(0, 100).mapToLong(keys.hashes()).distinct()).hasSize(100);
  }
}
