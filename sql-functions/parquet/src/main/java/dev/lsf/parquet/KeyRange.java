package dev.lsf.parquet;

import java.util.List;

/**
 * The keys from {@code from} to {@code to}, both included. A bound may give only the first columns
 * of a composite key, and then takes in every key that starts so; an empty bound is no bound.
 */
public record KeyRange(List<Object> from, List<Object> to) {
  /** Every key. */
  public static final KeyRange ALL = new KeyRange(List.of(), List.of());

  /** Copies the bounds, which cannot hold null. */
  public KeyRange {
    from = List.copyOf(from);
    to = List.copyOf(to);
  }
}
