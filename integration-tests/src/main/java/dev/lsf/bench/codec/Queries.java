package dev.lsf.bench.codec;

import dev.lsf.data.Row;
import dev.lsf.data.Table;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * Every row number of an integer table in random order, each with its row at hand, as a caller has
 * it who has just read that row. It is also a cursor over those rows.
 */
public final class Queries implements Row {
  private final long[] keys;
  private final int width;
  private final int[] cells;
  private int offset;

  public Queries(Table table) {
    keys = LongArrays.shuffle(LongStream.rangeClosed(1, table.size()).toArray(), new Random(1));
    width = table.columns().size();
    cells = new int[Math.multiplyExact(keys.length, width)];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = Math.toIntExact(table.row((int) keys[cell / width] - 1).getLong(cell % width));
    }
  }

  public long[] keys() {
    return keys;
  }

  /** Moves to the row of {@code keys()[index]}. */
  public Row at(int index) {
    offset = index * width;
    return this;
  }

  @Override
  public Object get(int column) {
    return getLong(column);
  }

  @Override
  public long getLong(int column) {
    return cells[offset + column];
  }
}
