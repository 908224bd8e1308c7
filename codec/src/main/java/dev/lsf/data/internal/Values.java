package dev.lsf.data.internal;

import dev.lsf.data.ValueType;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What counts as a value of a type, and when two values are the same. */
public final class Values {
  private static final ValueType[] TYPES = ValueType.values();

  private record NanBits(long bits) {}

  private Values() {}

  /** The value in its type's own class, or null if it is null or of another type. */
  public static @Nullable Object normalize(ValueType type, @Nullable Object value) {
    return switch (type) {
      case STRING -> value instanceof Enum<?> constant ? constant.name() : as(String.class, value);
      case INTEGER ->
          value instanceof Integer || value instanceof Short || value instanceof Byte
              ? (Object) ((Number) value).longValue()
              : as(Long.class, value);
      case FLOAT -> value instanceof Float f ? (Object) f.doubleValue() : as(Double.class, value);
      case DECIMAL -> as(BigDecimal.class, value);
      case BOOLEAN -> as(Boolean.class, value);
      case DATE -> as(LocalDate.class, value);
      case TIME -> as(LocalTime.class, value);
      case TIMESTAMP -> as(LocalDateTime.class, value);
      case TIME_TZ -> as(OffsetTime.class, value);
      case TIMESTAMP_TZ -> as(OffsetDateTime.class, value);
      case UUID -> as(UUID.class, value);
      case BINARY -> as(byte[].class, value);
    };
  }

  private static @Nullable Object as(Class<?> type, @Nullable Object value) {
    return type.isInstance(value) ? value : null;
  }

  /** An object whose {@code equals} is exact equality of the value. */
  public static @Nullable Object identity(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    }
    if (value instanceof Double number && number.isNaN()) {
      return new NanBits(Double.doubleToRawLongBits(number));
    }
    return value;
  }

  public static boolean same(@Nullable Object a, @Nullable Object b) {
    return Objects.equals(identity(a), identity(b));
  }

  /** The value, or a copy where the receiver could change it. */
  public static @Nullable Object copy(@Nullable Object value) {
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }

  /** The value as an error message shows it. */
  public static String describe(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    return value instanceof String ? "'" + value + "'" : String.valueOf(value);
  }

  /** A type is stored as its place in {@link ValueType}, so new types go at that enum's end. */
  @SuppressWarnings("EnumOrdinal")
  public static void writeType(ValueType type, ByteWriter out) {
    out.writeVarLong(type.ordinal());
  }

  public static ValueType readType(ByteReader in) {
    return TYPES[in.readCount(TYPES.length - 1, "a type code")];
  }
}
