package dev.lsf.model.dense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LevelCoderTest {
  private final Random random = new Random(3);

  @Test
  void everyMagnitudeComesBack() {
    int[][] levels = new int[17][4];
    for (int bit = 0; bit < 16; bit++) {
      levels[bit] = new int[] {1 << bit, -(1 << bit), (2 << bit) - 1, -random.nextInt(2 << bit)};
    }
    roundTrip(levels);
  }

  @Test
  void idleUnitsCostLittle() {
    int[][] levels = new int[64][64];
    for (int i = 0; i < levels.length; i += 2) {
      Arrays.setAll(levels[i], j -> j % 2 == 0 ? (int) Math.round(6 * random.nextGaussian()) : 0);
    }
    // A quarter of the weights are live, with 4.63 bits of entropy each. Without contexts the zeros
    // would add 0.8 bits to every weight.
    assertThat(8.0 * roundTrip(levels) / (64 * 64)).isBetween(4.63 / 4 - 0.05, 4.63 / 4 + 0.4);
  }

  private static int roundTrip(int[][] levels) {
    RangeEncoder out = new RangeEncoder();
    LevelCoder.write(out, levels);
    byte[] bytes = out.finish();
    assertThat(LevelCoder.read(new RangeDecoder(bytes), levels.length, levels[0].length))
        .isDeepEqualTo(levels);
    return bytes.length;
  }
}
