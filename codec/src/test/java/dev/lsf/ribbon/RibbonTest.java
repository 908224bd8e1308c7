package dev.lsf.ribbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RibbonTest {
  /** Each side of a word, a ribbon's width, the last layer's limit, and one more bucket. */
  static IntStream bitCounts() {
    return IntStream.concat(
        IntStream.of(0, 1, 2, 5),
        IntStream.of(4 * 64, 4 * 256, 4 * 320, LayerSolver.LAST_LAYER_BITS, 6607)
            .flatMap(step -> IntStream.rangeClosed(step - 5, step + 5)));
  }

  @ParameterizedTest
  @MethodSource("bitCounts")
  void oneBitAKeyComesBack(int keys) {
    assertThat(roundTrip(keys, Hashes::mix, key -> 1, key -> 1))
        .isLessThan(keys / 8 + 8 + keys / 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void eachSideOfASecondSegment(int over) {
    int keys = Ribbon.SEGMENT_BITS / 16 + over;
    assertThat(roundTrip(keys, Hashes::mix, key -> 4, key -> 15)).isLessThan(2 * keys * 101 / 100);
  }

  @Test
  void skippedBitsCostNothingAndStringsMayBeLong() {
    int bytes = roundTrip(3000, Hashes::mix, key -> key % 100 == 0 ? 300 : 1, key -> 0b0100);
    assertThat(8 * bytes).isBetween(11_970, 12_600);
  }

  @Test
  void unmixedHashesAllInOneSegmentStillBuild() {
    assertThat(roundTrip(150_000, key -> key, key -> 4, key -> 15)).isLessThan(303_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void overheadAtAMillionKeysIsUnderEightThousandths(int bitsPerKey) {
    int bytes = roundTrip(1_000_000, Hashes::mix, key -> 1, key -> (1 << bitsPerKey) - 1);
    assertThat(8.0 * bytes / 1_000_000 / bitsPerKey).isBetween(1.0, 1.008);
  }

  @Test
  void anEmptyRibbonIsOneByte() {
    assertThat(roundTrip(100, Hashes::mix, key -> 1, key -> 0)).isEqualTo(1);
  }

  @Test
  void oneHashWithTwoValuesEndsInAnError() {
    Groups first = new Groups();
    Groups second = new Groups();
    first.add(7, 0, 1, 0);
    second.add(7, 0, 1, 1);
    assertThatThrownBy(() -> Workers.run(w -> Ribbon.build(List.of(first, second), 0, w)))
        .hasMessageContaining("same hash");
  }

  /** Stores, reads back and checks pseudo-random bits; returns the stored size. */
  private static int roundTrip(
      int keys, IntToLongFunction hashes, IntUnaryOperator rounds, IntUnaryOperator stored) {
    Groups groups = new Groups();
    for (int key = 0; key < keys; key++) {
      for (int round = 0; round < rounds.applyAsInt(key); round++) {
        groups.add(hashes.applyAsLong(key), round, stored.applyAsInt(key), value(key, round));
      }
    }
    ByteWriter out = new ByteWriter();
    Workers.run(workers -> Ribbon.build(List.of(groups), 3, workers)).write(out);
    Ribbon ribbon = Ribbon.read(new ByteReader(out.toByteArray()), 3);
    int wrong = 0;
    for (int key = 0; key < keys; key++) {
      for (int round = 0; round < rounds.applyAsInt(key); round++) {
        int difference = ribbon.get(hashes.applyAsLong(key), round) ^ value(key, round);
        wrong += Integer.bitCount(difference & stored.applyAsInt(key));
      }
    }
    assertThat(wrong).isZero();
    return out.size();
  }

  private static int value(int key, int round) {
    return (int) (Hashes.mix(~(1000L * key + round)) >>> 60);
  }
}
