package dev.lsf.column;

import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static dev.lsf.column.Columns.assertDecodes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lsf.data.Row;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ExternalModelTest {
  record Given(String id, List<Integer> features, List<?> values, Function<Row, double[]> rule)
      implements ExternalModel {
    @Override
    public double[] predict(Row row) {
      return rule.apply(row);
    }
  }

  private static final List<String> VALUES = Arrays.asList("even", "odd", null);

  /** The value is the parity of x, except that one row in ten is null. */
  private final Table table =
      table(
          "id:INTEGER x:INTEGER v:STRING",
          10_000,
          i -> row(3L * i, i * 7 % 1001, i % 10 == 0 ? null : VALUES.get(i * 7 % 1001 % 2)));

  private static Given parity(String id, double doubt) {
    return new Given(
        id,
        List.of(1),
        VALUES,
        row ->
            row.getLong(1) % 2 == 0
                ? new double[] {1 - doubt, 0, doubt}
                : new double[] {0, 1 - doubt, doubt});
  }

  private CompressedColumn build(ExternalModel model, String... key) {
    return CompressedColumn.builder(table, "v").key(key).model(model).build();
  }

  @Test
  void storesOnlyTheCorrections() {
    byte[] blob = build(parity("parity", 0.1), "id").toBytes();
    CompressedColumn column = CompressedColumn.read(blob, parity("parity", 0.1));
    assertDecodes(column, table, "id");
    assertThat(column.toBytes()).isEqualTo(blob);
    assertThat(column.features()).containsExactly(1);
    assertThat(column.stats().model()).isEqualTo("external");
    assertThat(column.stats().surprisalBits()).isCloseTo(0.469, within(0.002));
    assertThat(column.stats().modelBytes()).isLessThan(200);
  }

  @Test
  void refusesAnyOtherModel() {
    Given right = parity("parity", 0.1);
    byte[] blob = build(right).toBytes();
    assertThatThrownBy(() -> CompressedColumn.read(blob))
        .isInstanceOf(BlobException.WrongModel.class)
        .hasMessageContaining("needs the external model \"parity\", and none was given");
    assertThatThrownBy(() -> CompressedColumn.read(blob, parity("other", 0.1)))
        .isInstanceOf(BlobException.WrongModel.class)
        .hasMessageContaining("\"parity\", not \"other\"");
    for (Given impostor :
        List.of(
            parity("parity", Math.nextUp(0.1)),
            new Given("parity", List.of(1), Arrays.asList("odd", "even", null), right.rule),
            new Given("parity", List.of(0), VALUES, right.rule),
            new Given("parity", List.of(1, 0), VALUES, right.rule))) {
      assertThatThrownBy(() -> CompressedColumn.read(blob, impostor))
          .isInstanceOf(BlobException.WrongModel.class)
          .hasMessageContaining("other features, values or predictions");
    }
    byte[] own = Columns.roundTrip(table, "model=frequency").toBytes();
    assertThatThrownBy(() -> CompressedColumn.read(own, right))
        .isInstanceOf(BlobException.WrongModel.class)
        .hasMessageContaining("its own frequency model");
  }

  @Test
  void aBadModelCostsBytesNotValues() {
    double[] nonsense = {Double.NaN, -1, Double.POSITIVE_INFINITY};
    assertDecodes(
        build(new Given("bad", List.of(), List.of("odd", "x", "y"), row -> nonsense)), table);
    assertDecodes(build(new Given("mute", List.of(), List.of(), row -> new double[0])), table);
  }

  @Test
  void seesTheKeyInItsColumn() {
    Given byKey =
        new Given(
            "key",
            List.of(0),
            VALUES,
            row -> row.getLong(0) % 30 == 0 ? new double[] {0, 0, 1} : new double[] {1, 1, 0});
    for (String[] key : new String[][] {{"id"}, {"id", "x"}}) {
      CompressedColumn column = build(byKey, key);
      assertDecodes(column, table, key);
      assertThat(column.usesKey()).isTrue();
      assertThat(column.features()).isEmpty();
      assertThat(column.stats().surprisalBits()).isCloseTo(0.9, within(0.001));
    }
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(
        new Given("m", List.of(2), VALUES, row -> new double[3]), "column 2, which is the target");
    assertRefused(new Given("m", List.of(-1), VALUES, row -> new double[3]), "column -1");
    assertRefused(
        new Given("m", List.of(1), VALUES, row -> new double[] {row.getLong(2), 0, 0}),
        "not among its features");
    assertRefused(
        new Given("m", List.of(), VALUES, row -> new double[2]), "2 probabilities for 3 values");
    assertRefused(
        new Given("m", List.of(), List.of(1), row -> new double[1]), "Integer for a STRING");
    assertRefused(new Given("m", List.of(), List.of("a", "a"), row -> new double[2]), "'a' twice");
    assertThatThrownBy(
            () ->
                CompressedColumn.builder(table, "v")
                    .options(Options.parse("model=tree"))
                    .model(parity("m", 0.1))
                    .build())
        .hasMessageContaining("exclude each other");
  }

  @Test
  void aModelThatChangesItsMindIsCaughtByTheBuild() {
    Random random = new Random(1);
    assertThatThrownBy(
            () -> build(new Given("moody", List.of(), VALUES, row -> random.doubles(3).toArray())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not deterministic");
  }

  @Test
  void calibrationErrorIsTheGapBetweenConfidenceAndAccuracy() {
    long[] keys = LongStream.rangeClosed(1, table.size()).toArray();
    assertThat(build(parity("p", 0.1)).calibrationError(keys, table::row))
        .isCloseTo(0, within(0.002));
    assertThat(build(parity("p", 0.3)).calibrationError(keys, table::row))
        .isCloseTo(0.2, within(0.002));
  }

  /** The example of docs/models.md. */
  @Test
  void theManualsExample() throws IOException {
    Table table = table("age:INTEGER fare:STRING", 80, i -> row(i, i < 16 ? "child" : "adult"));
    record Fares(String id, List<Integer> features, List<String> values) implements ExternalModel {
      @Override
      public double[] predict(Row row) {
        return row.getLong(0) < 18 ? new double[] {0.95, 0.05} : new double[] {0.01, 0.99};
      }
    }

    ExternalModel fares = new Fares("fares-v1", List.of(0), List.of("child", "adult"));
    byte[] blob = CompressedColumn.builder(table, "fare").model(fares).build().toBytes();
    Object fare = CompressedColumn.read(blob, fares).get(1, table.row(0));
    assertThat(fare).isEqualTo("child");

    Path root = Path.of(System.getProperty("lsf.root"));
    String example = Files.readString(root.resolve("docs/models.md")).split("```(java)?", -1)[1];
    Path self = root.resolve("codec/src/test/java/dev/lsf/column/ExternalModelTest.java");
    assertThat(Files.readString(self)).containsIgnoringWhitespaces(example);
  }

  private void assertRefused(ExternalModel model, String problem) {
    assertThatThrownBy(() -> build(model))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(problem);
  }
}
