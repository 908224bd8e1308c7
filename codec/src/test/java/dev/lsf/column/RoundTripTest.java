package dev.lsf.column;

import static dev.lsf.Samples.awkwardValues;
import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static dev.lsf.column.Columns.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.data.Row;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class RoundTripTest {
  @Provide
  Arbitrary<String> models() {
    return Arbitraries.of("model=frequency", "model=tree");
  }

  @Provide
  Arbitrary<Integer> sizes() {
    return Arbitraries.of(
        IntStream.concat(
                IntStream.of(0, 1, 2, 5),
                IntStream.of(64, 96, 1024, 4096, 6000, Workers.CHUNK, 1 << 16)
                    .flatMap(step -> IntStream.of(step - 1, step, step + 1)))
            .boxed()
            .toList());
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everySize(@ForAll("sizes") int rows, @ForAll("models") String model) {
    Random random = new Random(rows);
    Table table =
        table("x:INTEGER v:STRING", rows, i -> row(i % 9, "v" + (i % 9 / 3 + random.nextInt(2))));
    assertThat(roundTrip(table, model).stats().rows()).isEqualTo(rows);
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everyTypeOfTargetFromEveryTypeOfFeature(
      @ForAll ValueType target, @ForAll ValueType feature) {
    List<Object> values = awkwardValues(target);
    List<Object> features = awkwardValues(feature);
    Random random = new Random(6);
    Table table =
        table(
            "x:" + feature + " v:" + target,
            1000,
            i -> {
              int pick = random.nextInt(features.size());
              int label = i < values.size() ? i : pick % values.size();
              return row(features.get(pick), values.get(label));
            });
    CompressedColumn column = roundTrip(table, "model=tree");
    assertThat(column.features()).containsExactly(0);
    assertThat(column.type()).isEqualTo(target);
    assertThat(column.stats().distinctValues()).isEqualTo(values.size());

    // Decoding is total: keys that were never stored, and features of any class.
    for (ValueType other : ValueType.values()) {
      for (Object stranger : awkwardValues(other)) {
        assertThat(column.code(random.nextLong(), Row.of(stranger, null)))
            .isBetween(0, values.size() - 1);
      }
    }
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everyTypeOfKeyAloneAndInAComposite(@ForAll ValueType type) {
    List<Object> keys = awkwardValues(type).stream().filter(key -> key != null).toList();
    int count = keys.size();
    Table single = table("k:" + type + " v:INTEGER", count, i -> row(keys.get(i), i));
    assertThat(roundTrip(single, "", "k").features()).isEmpty();
    Table composite =
        table(
            "v:INTEGER n:INTEGER k:" + type,
            300 * count,
            i -> row(i / count / 100, i / count, keys.get(i % count)));
    CompressedColumn column = roundTrip(composite, "model=tree", "k", "n");
    assertThat(column.usesKey()).isTrue();
    assertThat(column.features()).isEmpty();
    assertThat(column.get(List.of(), Row.of())).isIn(0L, 1L, 2L);
    assertThat(column.get(5, Row.of())).isIn(0L, 1L, 2L);
  }

  @Property(seed = "7", tries = 60)
  void anySkewNoiseAndStrideOfKeys(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2000) int labels,
      @ForAll @DoubleRange(min = 1, max = 30) double skew,
      @ForAll @DoubleRange(max = 1) double noise,
      @ForAll @IntRange(max = 50) int stride,
      @ForAll("models") String model) {
    Random random = new Random(seed);
    Table table =
        table(
            "k:INTEGER c:STRING x:FLOAT v:INTEGER",
            3000,
            i -> {
              int label = (int) (labels * Math.pow(random.nextDouble(), skew));
              int shown = random.nextDouble() < noise ? random.nextInt(labels) : label;
              return row(
                  (i - 1500L) << stride, "c" + shown % 97, shown + random.nextGaussian(), label);
            });
    assertThat(roundTrip(table, model, "k").stats().rows()).isEqualTo(3000);
  }
}
