package dev.lsf.data.internal;

import dev.lsf.data.Column;
import dev.lsf.data.Table;
import dev.lsf.io.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A column as labels into its {@link ValueDictionary}. */
public final class Labels {
  private static final Object NULL = new Object();

  private final ValueDictionary dictionary;
  private final int[] labels;
  private final long[] counts;

  /** A value as first met. Its number depends on thread timing, until the values are sorted. */
  private record Met(@Nullable Object value, int number) {}

  @SuppressWarnings("ArrayRecordComponent") // sorted by its bytes, never compared for equality
  private record Sortable(Met met, byte @Nullable [] bytes) {}

  private Labels(ValueDictionary dictionary, int[] labels) {
    this.dictionary = dictionary;
    this.labels = labels;
    this.counts = new long[dictionary.size()];
    for (int label : labels) {
      counts[label]++;
    }
  }

  /**
   * Labels a column. That of an empty table gets null as its one value, so decoding stays total.
   *
   * @throws IllegalArgumentException as soon as there are too many distinct values
   */
  public static Labels of(Table table, int position, Workers workers) {
    Column column = table.columns().get(position);
    Map<Object, Met> seen = new ConcurrentHashMap<>();
    AtomicInteger numbers = new AtomicInteger();
    int[] labels = new int[table.size()];

    workers.mapChunks(
        table.size(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            labels[row] = number(table.get(row, position), seen, numbers);
          }
          if (numbers.get() > ValueDictionary.MAX_SIZE) {
            throw new IllegalArgumentException(
                "column \"" + column.name() + "\" has more than 1,000,000 distinct values");
          }
          return to;
        });
    if (seen.isEmpty()) {
      number(null, seen, numbers);
    }
    List<Sortable> sorted = new ArrayList<>();
    for (Met met : seen.values()) {
      Object value = met.value;
      sorted.add(new Sortable(met, value == null ? null : ValueBytes.encode(column.type(), value)));
    }
    sorted.sort(Comparator.comparing(Sortable::bytes, Arrays::compareUnsigned));
    @Nullable Object[] values = new Object[sorted.size()];
    int[] labelOfNumber = new int[sorted.size()];
    for (int label = 0; label < values.length; label++) {
      values[label] = sorted.get(label).met.value;
      labelOfNumber[sorted.get(label).met.number] = label;
    }
    Arrays.setAll(labels, row -> labelOfNumber[labels[row]]);
    return new Labels(new ValueDictionary(column.type(), values, null), labels);
  }

  private static int number(@Nullable Object value, Map<Object, Met> seen, AtomicInteger numbers) {
    Object identity = Values.identity(value);
    Object key = identity == null ? NULL : identity;
    Met met = seen.get(key);
    if (met == null) {
      met = seen.computeIfAbsent(key, unused -> new Met(value, numbers.getAndIncrement()));
    }
    return met.number;
  }

  public ValueDictionary dictionary() {
    return dictionary;
  }

  /** The label of a row. */
  public int get(int row) {
    return labels[row];
  }

  /** The number of labels, at least 1. */
  public int distinct() {
    return counts.length;
  }

  /** The number of rows that have a label. */
  public long count(int label) {
    return counts[label];
  }

  /** The zero-order entropy, in bits a row. */
  public double entropy() {
    double nats = 0;
    for (long count : counts) {
      nats += count == 0 ? 0 : count * StrictMath.log((double) labels.length / count);
    }
    return nats / StrictMath.log(2) / Math.max(1, labels.length);
  }
}
