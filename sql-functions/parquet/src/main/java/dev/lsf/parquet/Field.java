package dev.lsf.parquet;

import dev.lsf.data.ValueType;
import java.util.Objects;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column's name and SQL type. Its values have the Java class that {@link ValueType} names. A
 * field that comes from a Parquet file also remembers how that file typed it. Immutable.
 */
public final class Field {
  private static final int MAX_PRECISION = 10_000;

  private final SchemaElement element;
  private final ValueType type;
  private final int precision;
  private final int scale;

  Field(SchemaElement element, ValueType type, int precision, int scale) {
    this.element = element;
    this.type = type;
    this.precision = precision;
    this.scale = scale;
  }

  /** A nullable field: 64 bits for numbers, microseconds for times. Not for decimals. */
  public static Field of(String name, ValueType type) {
    return switch (type) {
      case INTEGER -> integer(name, Long.SIZE);
      case TIME, TIME_TZ, TIMESTAMP, TIMESTAMP_TZ -> temporal(name, type, 6);
      case DECIMAL ->
          throw new IllegalArgumentException("decimal column " + name + " needs a precision");
      default -> ParquetTypes.field(ParquetTypes.simple(name, type));
    };
  }

  /** A nullable signed integer of 8, 16, 32 or 64 bits. */
  public static Field integer(String name, int bits) {
    if (bits != 8 && bits != 16 && bits != 32 && bits != 64) {
      throw new IllegalArgumentException("an integer has 8, 16, 32 or 64 bits, not " + bits);
    }
    return ParquetTypes.field(ParquetTypes.integer(name, bits));
  }

  /**
   * A nullable decimal. Parquet and SQL see every value at this scale; a {@link PackedTable} gives
   * each back with the scale that it came with.
   */
  public static Field decimal(String name, int precision, int scale) {
    checkDecimal(name, precision, scale);
    return ParquetTypes.field(ParquetTypes.decimal(name, precision, scale));
  }

  /**
   * A nullable time or timestamp with 0 to 9 digits of a second. With more than 6, Parquet holds
   * only the years 1678 to 2261.
   */
  public static Field temporal(String name, ValueType type, int fractionDigits) {
    if (fractionDigits < 0 || fractionDigits > 9) {
      throw new IllegalArgumentException("a second has 0 to 9 digits, not " + fractionDigits);
    }
    return new Field(ParquetTypes.temporal(name, type, fractionDigits), type, 0, fractionDigits);
  }

  static void checkDecimal(String name, int precision, int scale) {
    if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new IllegalArgumentException(
          "column " + name + " has the impossible type DECIMAL(" + precision + ", " + scale + ")");
    }
  }

  /** This field, refusing NULL. */
  public Field notNull() {
    return withNullable(false);
  }

  public String name() {
    return element.getName();
  }

  public ValueType type() {
    return type;
  }

  /** Bits for an integer or a float, digits for a decimal, otherwise 0. */
  public int precision() {
    return precision;
  }

  /** The digits after the point of a decimal, or of a time's seconds; otherwise 0. */
  public int scale() {
    return scale;
  }

  public boolean nullable() {
    return element.getRepetition_type() != FieldRepetitionType.REQUIRED;
  }

  Field withNullable(boolean nullable) {
    SchemaElement copy = element.deepCopy();
    copy.setRepetition_type(nullable ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
    return new Field(copy, type, precision, scale);
  }

  /** This field with fewer digits of a second than its element counts. */
  Field withScale(int digits) {
    if (digits < 0 || digits > scale || (type == ValueType.DECIMAL && digits != scale)) {
      throw new IllegalArgumentException("column " + this + " cannot have the scale " + digits);
    }
    return new Field(element, type, precision, digits);
  }

  /** The field as Parquet declares it. Callers must not change it. */
  SchemaElement element() {
    return element;
  }

  /** Whether a stored value is a {@code byte[]} rather than a {@code long}. */
  boolean storesBytes() {
    Type physical = element.getType();
    return physical == Type.BYTE_ARRAY
        || physical == Type.FIXED_LEN_BYTE_ARRAY
        || physical == Type.INT96;
  }

  /** The type under which the codecs see the stored values. */
  ValueType storedType() {
    if (storesBytes()) {
      return ValueType.BINARY;
    }
    return type == ValueType.FLOAT ? ValueType.FLOAT : ValueType.INTEGER;
  }

  String typeName() {
    return switch (type) {
      case INTEGER, FLOAT -> type + "(" + precision + " bits)";
      case DECIMAL -> type + "(" + precision + ", " + scale + ")";
      case TIME, TIME_TZ, TIMESTAMP, TIMESTAMP_TZ -> type + "(" + scale + ")";
      default -> type.toString();
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field && element.equals(field.element) && scale == field.scale;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), type, precision, scale);
  }

  @Override
  public String toString() {
    return name() + " " + typeName() + (nullable() ? "" : " NOT NULL");
  }
}
