package dev.lsf.column;

import dev.lsf.data.Row;
import java.util.List;

/**
 * A model that the caller already has. It is not stored in the blob: give it to {@link
 * CompressedColumn.Builder#model} to build, and to {@link CompressedColumn#read(byte[],
 * ExternalModel)} to read. Without it the column cannot be read. The column may have at most 256
 * distinct values.
 *
 * <p><b>{@link #predict} must be bit-identical everywhere, for ever.</b> One probability that
 * differs between building and reading gives a silently wrong value. From a row to its
 * probabilities use integers, or IEEE operations in a fixed order. Use no {@code Math.exp}, {@code
 * log} or {@code pow} ({@link StrictMath} is safe), no sum whose order depends on threads or vector
 * lanes, and nothing from the locale, the time zone, a collation or {@code hashCode()}. Few
 * machine-learning runtimes promise this.
 *
 * <p>So that a different model is refused, the blob records the {@link #id}, the features of up to
 * 16 rows, and a hash of the {@link #values}, the {@link #features} and the predictions for those
 * rows. A model that differs only in other rows is not noticed: change the id with the model.
 *
 * <p>Implementations must be thread-safe. What they throw reaches the caller.
 */
public interface ExternalModel {
  /** A name for exactly this model, such as {@code "churn-v3"}. */
  String id();

  /** The positions in the table of the columns that {@link #predict} reads. */
  List<Integer> features();

  /**
   * The distinct values that the model predicts, null perhaps among them. A value of the column
   * that is not listed is still stored, at a cost of about 33 bits a row.
   */
  List<?> values();

  /**
   * Returns one probability for each of the {@link #values}. They need not add up to 1; zero, a
   * negative number or NaN means very unlikely.
   *
   * @param row has only the {@link #features}, in the classes that their types name
   */
  double[] predict(Row row);
}
