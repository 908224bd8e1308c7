package dev.lsf.model.dense;

import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.MalformedException;
import java.util.Arrays;

/**
 * Maps a feature's words to an input that is centred on their median and spreads about 2 to either
 * side. Where a few huge values would flatten the rest, it takes their logarithm.
 *
 * @param knee one over the distance from the centre at which the logarithm sets in; 0 for none
 */
record NumberScale(long centre, float knee, float gain) {
  private static final float SPREAD = 2;
  private static final float LIMIT = 32;

  /** Tails are heavy if the mean distance from the centre is under this share of the RMS. */
  private static final double HEAVY_TAILS = 0.45;

  /** Fits the sorted words of a sample, which are not all equal. */
  static NumberScale fit(long[] sorted) {
    NumberScale plain = new NumberScale(sorted[sorted.length / 2], 0, 1);
    double[] distances = plain.distances(sorted);
    if (mean(distances, 1) >= HEAVY_TAILS * Math.sqrt(mean(distances, 2))) {
      return plain.spread(distances);
    }
    double[] positive = Arrays.stream(distances).filter(d -> d > 0).sorted().toArray();
    NumberScale curved =
        new NumberScale(plain.centre, (float) (1 / positive[positive.length / 4]), 1);
    return curved.spread(curved.distances(sorted));
  }

  private double[] distances(long[] words) {
    double[] distances = new double[words.length];
    Arrays.setAll(distances, i -> Math.abs(unlimited(words[i])));
    return distances;
  }

  private NumberScale spread(double[] distances) {
    return new NumberScale(centre, knee, (float) (SPREAD / Math.sqrt(mean(distances, 2))));
  }

  private static double mean(double[] values, int power) {
    double sum = 0;
    for (double value : values) {
      sum += power == 1 ? value : value * value;
    }
    return sum / values.length;
  }

  float apply(long word) {
    return limit(unlimited(word));
  }

  /** {@link #apply} where there is no knee. */
  static float applyPlain(long word, long centre, float gain) {
    return limit((float) (word - centre) * gain);
  }

  private static float limit(float x) {
    return Math.abs(x) <= LIMIT ? x : Math.copySign(LIMIT, x);
  }

  /** A difference that overflows makes a poor input, but the same one everywhere. */
  private float unlimited(long word) {
    float x = (float) (word - centre);
    if (knee != 0) {
      // A float's bits are its logarithm, joined by straight lines between the powers of two.
      int log = Float.floatToRawIntBits(1 + Math.abs(x) * knee) - Float.floatToRawIntBits(1);
      x = Math.copySign((float) log * 0x1p-23f, x);
    }
    return x * gain;
  }

  void write(ByteWriter out) {
    out.writeSignedVarLong(centre);
    out.writeVarLong(Float.floatToRawIntBits(knee));
    out.writeInt(Float.floatToRawIntBits(gain));
  }

  static NumberScale read(ByteReader in) {
    long centre = in.readSignedVarLong();
    float knee = Float.intBitsToFloat(in.readCount(Integer.MAX_VALUE, "a feature's knee"));
    float gain = Float.intBitsToFloat(in.readInt());
    MalformedException.check(
        Float.isFinite(knee) && Float.isFinite(gain), "a feature's scale is not finite");
    return new NumberScale(centre, knee, gain);
  }
}
