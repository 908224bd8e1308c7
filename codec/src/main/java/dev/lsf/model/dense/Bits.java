package dev.lsf.model.dense;

/** Logarithms that are the same on every JVM, so that a seed fixes the stored bytes. */
final class Bits {
  static final double LOG2_E = 1.4426950408889634;

  private Bits() {}

  static double log2(double x) {
    return StrictMath.log(x) * LOG2_E;
  }

  /** Adds up surprisals by multiplying probabilities, which saves nearly all the logarithms. */
  static final class Sum {
    private double bits;
    private double product = 1;

    void add(double probability) {
      product *= probability;
      if (product < 0x1p-900) {
        bits = bits();
        product = 1;
      }
    }

    double bits() {
      return bits - log2(product);
    }
  }
}
