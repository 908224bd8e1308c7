package dev.lsf.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lsf.coding.Codewords;
import dev.lsf.coding.WeightedRelativeMembership;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShannonCodeTest {
  private static final float[] ODD_SCORES = {
    Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, -1e9f, 0, -0f
  };

  private final ShannonCode code = new ShannonCode();
  private final Random random = new Random(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 100, 255, 256})
  void anyLabelComesBackWhateverTheScores(int count) {
    float[][] scores = new float[600][count];
    int[] labels = random.ints(scores.length, 0, count).toArray();
    Codewords codewords = new Codewords();
    for (int row = 0; row < scores.length; row++) {
      double spread = row % 6 == 0 ? 0 : Math.pow(4, row % 6 - 2);
      for (int label = 0; label < count; label++) {
        boolean odd = row % 5 == 0 && random.nextBoolean();
        scores[row][label] =
            odd
                ? ODD_SCORES[random.nextInt(ODD_SCORES.length)]
                : (float) (spread * random.nextGaussian());
      }
      code.encode(scores[row], count, labels[row], codewords);
    }
    WeightedRelativeMembership decisions =
        Workers.run(
            workers -> WeightedRelativeMembership.build(List.of(codewords), Hashes::mix, workers));
    for (int row = 0; row < scores.length; row++) {
      assertThat(code.decode(scores[row], count, Hashes.mix(row), decisions))
          .isEqualTo(labels[row]);
      assertThat(code.decode(scores[row], count, random.nextLong(), decisions))
          .isBetween(0, count - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 100})
  void expectedBitsAreWithinThePapersBoundOfTheEntropy(int count) {
    for (int trial = 0; trial < 100; trial++) {
      float[] scores = new float[count];
      for (int label = 0; label < count; label++) {
        scores[label] = (float) (random.nextGaussian() * trial / 25);
      }
      double entropy = 0;
      double bits = 0;
      for (int label = 0; label < count; label++) {
        Codewords codeword = new Codewords();
        double probability = code.encode(scores, count, label, codeword);
        entropy -= probability * Bits.log2(probability);
        bits += probability * codeword.expectedBits();
      }
      assertThat(bits).isBetween(entropy - 1e-9, 1.1081 * entropy);
    }
  }

  @Test
  void aLabelWithAMajorityTakesOneDecision() {
    // The odds are 2^10 to 3, so the filter has 8 bits, and passes one key in 256.
    assertThat(bits(new float[] {0, 10, 0, 0}, 1)).isEqualTo(1 / 256.0);
  }

  @Test
  void equalLabelsTakeWholeBits() {
    assertThat(bits(new float[8], 5)).isEqualTo(3);
  }

  @Test
  void probabilitiesAreWithinAPercentOfTheSoftmax() {
    float[] scores = {1.234f, -7.77f, 0.5f};
    double total = Math.pow(2, scores[0]) + Math.pow(2, scores[1]) + Math.pow(2, scores[2]);
    for (int label = 0; label < scores.length; label++) {
      double probability = code.encode(scores, scores.length, label, new Codewords());
      assertThat(probability * total / Math.pow(2, scores[label])).isCloseTo(1, within(0.011));
    }
  }

  private double bits(float[] scores, int label) {
    Codewords codeword = new Codewords();
    code.encode(scores, scores.length, label, codeword);
    return codeword.expectedBits();
  }
}
