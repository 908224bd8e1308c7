package dev.lsf.model.dense;

import dev.lsf.coding.WeightedRelativeMembership;
import dev.lsf.data.Row;
import dev.lsf.io.MalformedException;
import dev.lsf.model.Model;
import dev.lsf.model.ModelKind;
import dev.lsf.model.Prediction;
import dev.lsf.model.TrainingSet;

/** A model that scores every label in every row, and stores the row in a {@link ShannonCode}. */
public abstract class DenseModel implements Model {
  /** The most distinct values that a dense model serves. */
  static final int MAX_LABELS = Softmax.MAX_LABELS;

  final int labels;

  DenseModel(int labels) {
    this.labels = labels;
  }

  /** Refuses a column with too many distinct values. */
  public static void checkServes(ModelKind kind, TrainingSet data) {
    if (data.labels().distinct() > MAX_LABELS) {
      throw new IllegalArgumentException(
          ("the " + kind.label() + " model serves at most " + MAX_LABELS + " distinct values")
              + (", and the column has " + data.labels().distinct() + "; use model=tree or auto"));
    }
  }

  protected static void checkStoredLabels(int labels) {
    MalformedException.check(labels <= MAX_LABELS, "a dense model has too many values");
  }

  /** Returns, in an array of the scratch, log2 of each label's probability plus any constant. */
  abstract float[] scores(long key, Row row, Scratch scratch);

  @Override
  public final Encoder encoder(TrainingSet data) {
    return (from, to, out) -> {
      Bits.Sum surprisal = new Bits.Sum();
      try (Scratch scratch = Scratch.borrow()) {
        for (int row = from; row < to; row++) {
          float[] scores = scores(data.key(row), data.row(row), scratch);
          surprisal.add(scratch.code.encode(scores, labels, data.labels().get(row), out));
        }
      }
      return surprisal.bits();
    };
  }

  @Override
  public final int decode(long key, Row row, long keyHash, WeightedRelativeMembership decisions) {
    try (Scratch scratch = Scratch.borrow()) {
      return scratch.code.decode(scores(key, row, scratch), labels, keyHash, decisions);
    }
  }

  @Override
  public final Predictor predictor(int labelCount) {
    Softmax softmax = new Softmax(labels);
    return (key, row) -> {
      try (Scratch scratch = Scratch.borrow()) {
        softmax.weigh(scores(key, row, scratch), labels);
        return new Prediction(softmax.top, softmax.probability(softmax.top));
      }
    };
  }
}
