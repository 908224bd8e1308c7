package dev.lsf.column;

import static dev.lsf.Samples.awkwardValues;
import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static dev.lsf.column.Columns.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.SmoothTables;
import dev.lsf.data.Row;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import dev.lsf.io.ByteReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that logistic regression, naive Bayes and MLPs all meet. */
class DenseModelsTest {
  private static final Table MIXED = SmoothTables.mixed(3000);

  static Stream<String> models() {
    return Stream.of("model=bayes", "model=logistic", "model=mlp; layers=9,5")
        .map(model -> model + "; effort=fast");
  }

  @ParameterizedTest
  @MethodSource("models")
  void tinyTablesAndConstantColumns(String model) {
    for (int rows : new int[] {0, 1, 2, 5, 17}) {
      for (int values : new int[] {1, 3}) {
        Table table = table("x:FLOAT v:INTEGER", rows, i -> row(i / 2.0, i % values));
        assertThat(roundTrip(table, model).stats().rows()).isEqualTo(rows);
      }
    }
    assertThat(
            roundTrip(table("v:INTEGER", 99, i -> row(i % 3)), model + "; use_key=false")
                .features())
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("models")
  void learnsFromEveryTypeAndDecodesAnything(String model) {
    for (ValueType type : ValueType.values()) {
      List<Object> values = awkwardValues(type);
      Table table =
          table(
              "x:" + type + " v:BOOLEAN",
              2000,
              i -> row(values.get(i % values.size()), i % values.size() < values.size() / 2));
      CompressedColumn column = roundTrip(table, model + "; use_key=false");
      assertThat(column.features()).as("%s", type).containsExactly(0);
      assertThat(column.stats().surprisalBits())
          .isLessThan(roundTrip(table, "model=tree; use_key=false").stats().surprisalBits() + 0.05);
      for (ValueType other : ValueType.values()) {
        for (Object stranger : awkwardValues(other)) {
          assertThat(column.code(-7, Row.of(stranger, null))).isBetween(0, 1);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void comesNearTheEntropyOfGaussAndDropsNoise(String model) {
    CompressedColumn column = roundTrip(SmoothTables.gauss(30_000, 1), model);
    assertThat(model).contains(column.stats().model());
    assertThat(column.features()).containsExactly(0);
    assertThat(column.usesKey()).isFalse();
    // The paper gives 0.914 bits for the true distribution.
    assertThat(column.stats().surprisalBits()).isBetween(0.89, 0.96);
    assertThat(8.0 * column.stats().ribbonBytes() / 30_000)
        .isLessThan(1.1 * column.stats().surprisalBits());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theBytesDoNotDependOnTheThreads(String model) {
    CompressedColumn.Builder builder =
        CompressedColumn.builder(MIXED, "v").options(Options.parse(model));
    assertThat(builder.threads(5).build().toBytes())
        .isEqualTo(builder.threads(1).build().toBytes());
  }

  @ParameterizedTest
  @MethodSource("models")
  void aBatchEqualsItsLookUps(String model) {
    CompressedColumn column = roundTrip(MIXED, model);
    int[] at = new int[1];
    Row cursor = c -> MIXED.get(at[0], c);
    for (int size : new int[] {0, 1, 3, 15, 16, 17, 3000}) {
      int[] codes = new int[size];
      column.codes(
          LongStream.rangeClosed(1, size).toArray(),
          i -> {
            at[0] = i;
            return cursor;
          },
          codes);
      assertThat(codes)
          .isEqualTo(IntStream.range(0, size).map(i -> column.code(i + 1, MIXED.row(i))).toArray());
    }
  }

  /** A feature may itself be a compressed column, which the row decodes when it is asked. */
  @ParameterizedTest
  @MethodSource("models")
  void aLookUpMayRunInsideAnother(String model) {
    CompressedColumn column = roundTrip(MIXED, model);
    for (int i = 0; i < 300; i++) {
      Row plain = MIXED.row(i);
      Row lazy =
          c -> {
            assertThat(column.get(1000, MIXED.row(999))).isEqualTo(MIXED.get(999, 7));
            return plain.get(c);
          };
      assertThat(column.get(i + 1, lazy)).isEqualTo(plain.get(7));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void serves256ValuesAndRefusesMore(String model) {
    Table most = table("x:INTEGER v:INTEGER", 600, i -> row(i % 256, i % 256));
    assertThat(roundTrip(most, model).stats().distinctValues()).isEqualTo(256);
    assertThatThrownBy(() -> roundTrip(table("v:INTEGER", 257, i -> row(i)), model))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("at most 256", "has 257", "model=tree");
  }

  @ParameterizedTest
  @MethodSource("models")
  void aForgedBodyIsRefusedOrStaysTotal(String model) {
    ByteReader in = Envelope.open(roundTrip(MIXED, model).toBytes());
    byte[] body = in.readBytes(in.remaining());
    Random random = new Random(4);
    int refused = 0;
    for (int trial = 0; trial < 4 * body.length; trial++) {
      byte[] forged = body.clone();
      forged[trial / 4] = (byte) random.nextInt();
      try {
        CompressedColumn column = CompressedColumn.read(Envelope.seal(Envelope.VERSION, forged));
        assertThat(column.code(trial, c -> c < 7 ? MIXED.get(5, c) : null))
            .isBetween(0, Math.max(1, column.stats().distinctValues()) - 1);
      } catch (BlobException.Damaged | BlobException.WrongModel expected) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void moreFlagsThanFitALong() {
    Random random = new Random(5);
    String flags =
        String.join(" ", IntStream.range(0, 70).mapToObj(i -> "f" + i + ":INTEGER").toList());
    Table table =
        table(
            flags + " v:INTEGER",
            20_000,
            i -> {
              int hot = random.nextInt(70);
              return IntStream.rangeClosed(0, 70)
                  .mapToObj(c -> c == 70 ? hot % 5 : c == hot ? 1 : 0)
                  .toArray();
            });
    assertThat(roundTrip(table, "model=logistic; effort=fast").stats().surprisalBits())
        .isLessThan(0.1);
  }

  @Test
  void anMlpOfAnyDepthLearnsWhatNoLinearModelCan() {
    Table table = SmoothTables.planes(20_000, 2);
    assertThat(roundTrip(table, "model=logistic; effort=fast").stats().surprisalBits())
        .isGreaterThan(0.95);
    for (String layers : List.of("", "; layers=100", "; layers=70,20,20,20,20")) {
      assertThat(roundTrip(table, "model=mlp; effort=fast" + layers).stats().surprisalBits())
          .isLessThan(0.25);
    }
  }

  @Test
  void theSeedChangesAnMlp() {
    String options = "model=mlp; layers=8; effort=fast; seed=";
    assertThat(roundTrip(MIXED, options + 1).toBytes())
        .isNotEqualTo(roundTrip(MIXED, options + 2).toBytes());
  }
}
