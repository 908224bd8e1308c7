package dev.lsf.data;

import org.jspecify.annotations.Nullable;

/**
 * The values of one row, by column position from 0. A look-up asks only for the columns that its
 * model needs, so an implementation may fetch them lazily.
 */
public interface Row {
  /** The value, of the class that the column's {@link ValueType} names, or null. */
  @Nullable Object get(int column);

  /**
   * An INTEGER column's value, with {@link Long#MIN_VALUE} for null. Features are read this way;
   * override it to avoid boxing.
   */
  default long getLong(int column) {
    return get(column) instanceof Number number ? number.longValue() : Long.MIN_VALUE;
  }

  /**
   * A FLOAT column's value, with NaN for null. Features are read this way; override it to avoid
   * boxing.
   */
  default double getDouble(int column) {
    return get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** A row backed by the given array. */
  static Row of(@Nullable Object... values) {
    return column -> values[column];
  }
}
