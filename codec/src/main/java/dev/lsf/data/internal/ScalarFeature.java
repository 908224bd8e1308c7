package dev.lsf.data.internal;

import dev.lsf.data.Row;
import dev.lsf.data.ValueType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** An integer; a boolean as 0 or 1; a date in days; a time or timestamp in microseconds. */
record ScalarFeature(int column, ValueType type) implements Feature {
  private static final long MAX_SECONDS = 1L << 40;

  @Override
  public long word(long key, Row row) {
    return type == ValueType.INTEGER ? row.getLong(column) : word(row.get(column));
  }

  private long word(@Nullable Object value) {
    return switch (type) {
      case BOOLEAN -> value instanceof Boolean flag ? (flag ? 1 : 0) : NULL;
      case DATE -> value instanceof LocalDate date ? date.toEpochDay() : NULL;
      case TIME -> value instanceof LocalTime time ? micros(time) : NULL;
      case TIME_TZ -> value instanceof OffsetTime time ? micros(time.toLocalTime()) : NULL;
      case TIMESTAMP -> value instanceof LocalDateTime at ? micros(at, ZoneOffset.UTC) : NULL;
      case TIMESTAMP_TZ ->
          value instanceof OffsetDateTime at ? micros(at.toLocalDateTime(), at.getOffset()) : NULL;
      default -> NULL;
    };
  }

  private static long micros(LocalTime time) {
    return time.toNanoOfDay() / 1000;
  }

  private static long micros(LocalDateTime at, ZoneOffset offset) {
    long seconds = Math.max(-MAX_SECONDS, Math.min(MAX_SECONDS, at.toEpochSecond(offset)));
    return seconds * 1_000_000 + micros(at.toLocalTime()) % 1_000_000;
  }
}
