package dev.lsf.model;

/**
 * The expected calibration error: how far a model's confidence in its likeliest label is from how
 * often that label is right. Rows are put in 50 equally wide bins by confidence, and the bins' gaps
 * are averaged by their numbers of rows.
 */
public final class Calibration {
  private static final int BINS = 50;

  private final double[] overconfidence = new double[BINS];
  private long rows;

  /** Counts a row whose true label is {@code label}. */
  public void add(Prediction prediction, int label) {
    int bin = Math.min(BINS - 1, (int) (prediction.probability() * BINS));
    overconfidence[bin] += prediction.probability() - (prediction.label() == label ? 1 : 0);
    rows++;
  }

  /** From 0 to 1; 0 with no rows. */
  public double error() {
    double sum = 0;
    for (double gap : overconfidence) {
      sum += Math.abs(gap);
    }
    return sum / Math.max(1, rows);
  }
}
