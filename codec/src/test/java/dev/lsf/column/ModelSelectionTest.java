package dev.lsf.column;

import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static dev.lsf.column.Columns.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.SmoothTables;
import dev.lsf.data.Table;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelSelectionTest {
  @Test
  void aSlantedPlaneGoesToLogisticRegression() {
    Table table = SmoothTables.planes(60_000, 1);
    CompressedColumn auto = roundTrip(table, "");
    assertThat(auto.stats().model()).isEqualTo("logistic");
    assertThat(auto.features()).containsExactly(0, 1, 2, 3);
    assertThat(auto.stats().totalBytes())
        .isLessThan(roundTrip(table, "model=tree").stats().totalBytes() / 2);
  }

  @Test
  void crossedPlanesGoToAnMlpUnlessEffortIsFast() {
    Table table = SmoothTables.planes(40_000, 2);
    ColumnStats fast = roundTrip(table, "effort=fast").stats();
    ColumnStats auto = roundTrip(table, "").stats();
    assertThat(fast.model()).isEqualTo("tree");
    assertThat(auto.model()).isEqualTo("mlp");
    assertThat(auto.totalBytes()).isLessThan(fast.totalBytes() / 2);
  }

  @Test
  void onlyTheMostEffortRacesOnASmallTable() {
    Table table = SmoothTables.planes(5000, 2);
    assertThat(roundTrip(table, "").stats().model()).isIn("frequency", "tree");
    assertThat(roundTrip(table, "effort=max").stats().model()).isEqualTo("mlp");
  }

  @Test
  void independentFeaturesGoToNaiveBayes() {
    Random random = new Random(1);
    Table table =
        table(
            "a:FLOAT b:FLOAT c:FLOAT v:INTEGER",
            30_000,
            i -> {
              int label = random.nextInt(4);
              double spread = 1 << label;
              return row(
                  spread * random.nextGaussian(),
                  spread * random.nextGaussian(),
                  label + random.nextGaussian(),
                  label);
            });
    assertThat(roundTrip(table, "").stats().model()).isEqualTo("bayes");
  }

  @Test
  void aGainOfUnderOnePercentGoesToTheFasterModel() {
    Random random = new Random(2);
    Table table =
        table(
            "x:INTEGER v:INTEGER",
            100_000,
            i -> {
              int label = random.nextInt(16);
              return row(random.nextInt(200) == 0 ? label : 16, label);
            });
    ColumnStats auto = roundTrip(table, "effort=fast").stats();
    long tree = roundTrip(table, "model=tree").stats().totalBytes();
    assertThat(auto.model()).isEqualTo("frequency");
    assertThat(auto.totalBytes()).isGreaterThan(tree).isLessThanOrEqualTo(tree * 101 / 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 50, 400, 3000, 12_000})
  void autoIsNeverOverOnePercentLargerThanTheTree(int rows) {
    for (Table table : new Table[] {SmoothTables.mixed(rows), SmoothTables.gauss(rows, 0.75)}) {
      assertThat(roundTrip(table, "").stats().totalBytes())
          .isLessThanOrEqualTo(roundTrip(table, "model=tree").stats().totalBytes() * 101 / 100);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"frequency", "tree", "bayes", "logistic"})
  void aModelThatFitsIsCalibrated(String model) {
    Table table = SmoothTables.gauss(40_000, 1);
    long[] keys = LongStream.rangeClosed(1, table.size()).toArray();
    assertThat(roundTrip(table, "effort=fast; model=" + model).calibrationError(keys, table::row))
        .isBetween(1e-4, 0.05);
  }
}
