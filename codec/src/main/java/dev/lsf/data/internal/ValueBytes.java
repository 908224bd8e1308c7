package dev.lsf.data.internal;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.data.ValueType;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.MalformedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.UUID;

/**
 * The stored bytes of a value. Two values have the same bytes only if they are exactly equal.
 * Numbers are big-endian, so that neighbours in a sorted dictionary share a prefix.
 */
public final class ValueBytes {
  private ValueBytes() {}

  /** Encodes a value that is of the type's own class. */
  public static byte[] encode(ValueType type, Object value) {
    ByteWriter out = new ByteWriter();
    write(type, value, out);
    return out.toByteArray();
  }

  public static Object decode(ValueType type, byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    try {
      Object value = read(type, in);
      check(in.remaining() == 0, "a value has bytes left over");
      return value;
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw new MalformedException("a " + type + " value is out of range", e);
    }
  }

  private static void write(ValueType type, Object value, ByteWriter out) {
    switch (type) {
      case STRING -> writeText((String) value, out);
      case INTEGER -> out.writeLong((Long) value);
      case FLOAT -> out.writeLong(Double.doubleToRawLongBits((Double) value));
      case BOOLEAN -> out.writeByte((Boolean) value ? 1 : 0);
      case DATE -> out.writeLong(((LocalDate) value).toEpochDay());
      case BINARY -> out.writeBytes((byte[]) value);
      case DECIMAL -> {
        out.writeSignedVarLong(((BigDecimal) value).scale());
        out.writeBlock(((BigDecimal) value).unscaledValue().toByteArray());
      }
      case TIME -> {
        LocalTime time = (LocalTime) value;
        out.writeByte(time.getHour());
        out.writeByte(time.getMinute());
        out.writeByte(time.getSecond());
        out.writeVarLong(time.getNano());
      }
      case TIMESTAMP -> {
        write(ValueType.DATE, ((LocalDateTime) value).toLocalDate(), out);
        write(ValueType.TIME, ((LocalDateTime) value).toLocalTime(), out);
      }
      case TIME_TZ -> {
        out.writeInt(((OffsetTime) value).getOffset().getTotalSeconds());
        write(ValueType.TIME, ((OffsetTime) value).toLocalTime(), out);
      }
      case TIMESTAMP_TZ -> {
        out.writeInt(((OffsetDateTime) value).getOffset().getTotalSeconds());
        write(ValueType.TIMESTAMP, ((OffsetDateTime) value).toLocalDateTime(), out);
      }
      case UUID -> {
        out.writeLong(((UUID) value).getMostSignificantBits());
        out.writeLong(((UUID) value).getLeastSignificantBits());
      }
    }
  }

  private static Object read(ValueType type, ByteReader in) {
    return switch (type) {
      case STRING -> readText(in);
      case INTEGER -> in.readLong();
      case FLOAT -> Double.longBitsToDouble(in.readLong());
      case BOOLEAN -> in.readCount(1, "a boolean") == 1;
      case DATE -> LocalDate.ofEpochDay(in.readLong());
      case BINARY -> in.readBytes(in.remaining());
      case DECIMAL -> {
        int scale = Math.toIntExact(in.readSignedVarLong());
        yield new BigDecimal(new BigInteger(in.readBlock()), scale);
      }
      case TIME ->
          LocalTime.of(
              in.readByte(), in.readByte(), in.readByte(), Math.toIntExact(in.readVarLong()));
      case TIMESTAMP ->
          LocalDateTime.of(
              (LocalDate) read(ValueType.DATE, in), (LocalTime) read(ValueType.TIME, in));
      case TIME_TZ -> {
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(in.readInt());
        yield OffsetTime.of((LocalTime) read(ValueType.TIME, in), offset);
      }
      case TIMESTAMP_TZ -> {
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(in.readInt());
        yield OffsetDateTime.of((LocalDateTime) read(ValueType.TIMESTAMP, in), offset);
      }
      case UUID -> new UUID(in.readLong(), in.readLong());
    };
  }

  /** UTF-8 of each char by itself (CESU-8): the JDK's encoder would lose a lone surrogate. */
  private static void writeText(String text, ByteWriter out) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        out.writeByte(c);
        continue;
      }
      if (c < 0x800) {
        out.writeByte(0xc0 | c >> 6);
      } else {
        out.writeByte(0xe0 | c >> 12);
        out.writeByte(0x80 | (c >> 6 & 0x3f));
      }
      out.writeByte(0x80 | (c & 0x3f));
    }
  }

  private static String readText(ByteReader in) {
    char[] text = new char[in.remaining()];
    int length = 0;
    while (in.remaining() > 0) {
      int c = in.readByte();
      if (c >= 0xe0) {
        c = (c & 0x0f) << 12 | (in.readByte() & 0x3f) << 6 | (in.readByte() & 0x3f);
      } else if (c >= 0x80) {
        c = (c & 0x1f) << 6 | (in.readByte() & 0x3f);
      }
      text[length++] = (char) c;
    }
    return new String(text, 0, length);
  }
}
