package dev.lsf.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedRelativeMembershipTest {
  private final Random random = new Random(3);
  private final Codewords codewords = new Codewords();

  /** The paper's bound is 10.8 %, at p = 0.2; the ribbons add theirs. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.34, 0.2, 0.1, 0.02})
  void calibratedDecisionsTakeLittleMoreThanTheirEntropy(double p) {
    int length = FilterLength.optimal((long) (1e6 * (1 - p)), (long) (1e6 * p));
    int bytes = roundTrip(100_000, 6, () -> length, p);
    double entropy = 600_000 * -(p * Math.log(p) + (1 - p) * Math.log(1 - p)) / Math.log(2);
    assertThat(8 * bytes / entropy).isBetween(0.99, 1.12);
    assertThat(8.0 * bytes).isCloseTo(codewords.expectedBits(), withinPercentage(2));
  }

  @Test
  void aWrongModelCostsBytesAndNoDecision() {
    int bytes = roundTrip(500, 70, () -> random.nextInt(FilterLength.MAX + 1), 0.9);
    assertThat(bytes).isGreaterThan(500 * 70 * 2);
  }

  @Test
  void certainDecisionsAreFree() {
    assertThat(roundTrip(100_000, 1, () -> FilterLength.MAX, 0)).isEqualTo(2);
  }

  private int roundTrip(int keys, int depth, IntSupplier filterLengths, double p) {
    int[] lengths = new int[keys * depth];
    boolean[] unlikely = new boolean[lengths.length];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = filterLengths.getAsInt();
      unlikely[i] = random.nextDouble() < p;
      codewords.add(lengths[i], unlikely[i]);
      if (i % depth == depth - 1) {
        codewords.end();
      }
    }
    ByteWriter out = new ByteWriter();
    Workers.run(w -> WeightedRelativeMembership.build(List.of(codewords), Hashes::mix, w))
        .write(out);
    WeightedRelativeMembership read =
        WeightedRelativeMembership.read(new ByteReader(out.toByteArray()));

    boolean[] decoded = new boolean[lengths.length];
    long cursor = 0;
    for (int i = 0; i < lengths.length; i++) {
      cursor = i % depth == 0 ? WeightedRelativeMembership.START : cursor;
      cursor = read.next(Hashes.mix(i / depth), cursor, lengths[i]);
      decoded[i] = WeightedRelativeMembership.unlikely(cursor);
    }
    assertThat(decoded).isEqualTo(unlikely);
    return out.size();
  }
}
