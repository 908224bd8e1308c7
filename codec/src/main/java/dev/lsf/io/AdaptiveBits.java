package dev.lsf.io;

import java.util.Arrays;

/**
 * Numbered contexts for the range coder, each learning how often its bit is 1.
 *
 * <p>No probability goes below 1/128. Every decoded bit therefore uses up input, so a byte cannot
 * stand for more than about 700 decisions, which bounds what a forged blob makes a reader allocate.
 */
public final class AdaptiveBits {
  static final int PRECISION = 16;
  static final int ONE = 1 << PRECISION;
  private static final int FLOOR = ONE / 128;
  private static final int SLOWEST_RATE = 256;

  private final int[] probabilities;
  private final int[] rates;

  public AdaptiveBits(int contexts) {
    probabilities = new int[contexts];
    rates = new int[contexts];
    Arrays.fill(probabilities, ONE / 2);
    Arrays.fill(rates, 2);
  }

  int contexts() {
    return rates.length;
  }

  int probabilityOfOne(int context) {
    return Math.max(FLOOR, Math.min(ONE - FLOOR, probabilities[context]));
  }

  /** With the rate growing by one a step, this is the Krichevsky-Trofimov estimator. */
  void update(int context, boolean bit) {
    probabilities[context] += ((bit ? ONE : 0) - probabilities[context]) / rates[context];
    rates[context] = Math.min(SLOWEST_RATE, rates[context] + 1);
  }
}
