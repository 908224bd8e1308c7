package dev.lsf;

import dev.lsf.data.Column;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;

/** Tables and values for tests. */
public final class Samples {
  private Samples() {}

  /** A table with columns such as {@code "zip:STRING city:STRING"}. */
  public static Table table(String columns, int rows, IntFunction<Object[]> row) {
    Table.Builder builder =
        Table.builder(
            Arrays.stream(columns.split(" ", -1))
                .map(column -> column.split(":", 2))
                .map(parts -> new Column(parts[0], ValueType.valueOf(parts[1])))
                .toList());
    for (int i = 0; i < rows; i++) {
      builder.add(row.apply(i));
    }
    return builder.build();
  }

  public static Object[] row(Object... values) {
    return values;
  }

  /** Null, the type's extremes, and values that a loose comparison would confuse. All differ. */
  public static List<Object> awkwardValues(ValueType type) {
    List<Object> values = new ArrayList<>(Arrays.asList(nonNull(type)));
    values.add(null);
    return values;
  }

  private static Object[] nonNull(ValueType type) {
    LocalDateTime noon = LocalDateTime.of(2024, 2, 29, 12, 0);
    ZoneOffset plusOne = ZoneOffset.ofHours(1);
    return switch (type) {
      case STRING ->
          row(
              "",
              " ",
              "McCleary",
              "Mccleary",
              "\0",
              "\1\0",
              "\ud800",
              "?",
              "é",
              "e\u0301",
              "😀",
              "x".repeat(700),
              "x".repeat(701));
      case INTEGER -> row(0L, 1L, -1L, 256L, Long.MIN_VALUE, Long.MAX_VALUE);
      case DECIMAL ->
          Arrays.stream(
                  new String[] {
                    "1.0", "1.00", "0", "0E+3", "-1E-900", "1E+2147483647", "9".repeat(60)
                  })
              .map(BigDecimal::new)
              .toArray();
      case FLOAT ->
          row(
              0.0,
              -0.0,
              0.1,
              Double.NaN,
              Double.longBitsToDouble(0x7ff8000000000001L),
              Double.MIN_VALUE,
              Double.MAX_VALUE,
              Double.NEGATIVE_INFINITY);
      case BOOLEAN -> row(true, false);
      case DATE -> row(LocalDate.MIN, LocalDate.MAX, LocalDate.EPOCH, noon.toLocalDate());
      case TIME -> row(LocalTime.MIN, LocalTime.MAX, LocalTime.NOON, LocalTime.NOON.plusNanos(1));
      case TIMESTAMP -> row(LocalDateTime.MIN, LocalDateTime.MAX, noon, noon.plusNanos(1));
      case TIME_TZ ->
          row(
              OffsetTime.MIN,
              OffsetTime.MAX,
              LocalTime.NOON.atOffset(ZoneOffset.UTC),
              LocalTime.of(13, 0).atOffset(plusOne));
      case TIMESTAMP_TZ ->
          row(
              OffsetDateTime.MIN,
              OffsetDateTime.MAX,
              noon.atOffset(ZoneOffset.UTC),
              noon.plusHours(1).atOffset(plusOne));
      case UUID -> row(new UUID(0, 0), new UUID(-1, -1), new UUID(0, 1), new UUID(1, 0));
      case BINARY -> row(new byte[0], new byte[1], new byte[2], new byte[] {1, 0, -1});
    };
  }
}
