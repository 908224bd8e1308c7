package dev.lsf.coding;

/**
 * How many filter bits a binary decision gets: the paper's optimalBitLength. The r-th bit pays when
 * the less likely branch has a probability under 1 / (2<sup>r</sup> + 1), which is to say that the
 * odds against it are over 2<sup>r</sup>.
 */
public final class FilterLength {
  /** High enough that a certain row costs nothing, even among billions. */
  public static final int MAX = 40;

  private FilterLength() {}

  /** The best length for branches of these weights, where {@code likely >= unlikely >= 0}. */
  public static int optimal(long likely, long unlikely) {
    if (unlikely == 0) {
      return MAX;
    }
    int length = Long.numberOfLeadingZeros(unlikely) - Long.numberOfLeadingZeros(likely);
    return Math.min(MAX, unlikely << length > likely ? length - 1 : length);
  }

  /** The expected stored bits of so many decisions each way: the paper's space(p, r), summed. */
  public static double bits(long likely, long unlikely, int length) {
    return unlikely * (length + 1.0) + likely / (double) (1L << length);
  }
}
