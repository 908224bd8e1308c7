package dev.lsf.data.internal;

import dev.lsf.data.Row;
import dev.lsf.data.ValueType;

/** An integer key, or the row number. */
record KeyFeature() implements Feature {
  @Override
  public int column() {
    return KEY_COLUMN;
  }

  @Override
  public ValueType type() {
    return ValueType.INTEGER;
  }

  @Override
  public long word(long key, Row row) {
    return key;
  }
}
