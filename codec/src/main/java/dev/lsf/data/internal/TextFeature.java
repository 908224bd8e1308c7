package dev.lsf.data.internal;

import static dev.lsf.io.MalformedException.check;

import com.dynatrace.hash4j.hashing.Hasher64;
import dev.lsf.data.Row;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A string, binary value or UUID, seen as a series of symbols: chars or bytes. Its category is its
 * hash. Its word reads the first symbols as the digits of a number, in the smallest base that the
 * column allows, so that a threshold on a zip code costs no more than one on an integer.
 *
 * @param skip the length of the prefix that all values share
 * @param lowest the symbol that is digit 1; digit 0 stands for the value's end
 * @param radix the base
 */
record TextFeature(int column, ValueType type, int skip, int lowest, int radix) implements Feature {
  private static final Hasher64 HASHER = Hashes.hasher(0);
  private static final int WORD_BITS = 60;
  private static final int FITTED_SYMBOLS = 12;
  private static final int END = -1;
  private static final int MAX_RADIX = Character.MAX_VALUE + 2;
  private static final int MAX_SKIP = 1 << 16;

  static TextFeature fit(Table table, int column, int[] rows) {
    Object first = null;
    int skip = MAX_SKIP;
    for (int row : rows) {
      Object value = table.get(row, column);
      first = first == null ? value : first;
      skip = value == null ? skip : sharedPrefix(first, value, skip);
    }
    int lowest = Character.MAX_VALUE;
    int highest = 0;
    for (int row : rows) {
      Object value = table.get(row, column);
      for (int i = skip; i < skip + FITTED_SYMBOLS && symbol(value, i) != END; i++) {
        lowest = Math.min(lowest, symbol(value, i));
        highest = Math.max(highest, symbol(value, i));
      }
    }
    // Mostly Latin text with a few other letters keeps a small base; those share the top digit.
    int radix = Math.max(0, (lowest < 0x80 ? Math.min(highest, 0xff) : highest) - lowest) + 2;
    return new TextFeature(column, table.columns().get(column).type(), skip, lowest, radix);
  }

  private static int sharedPrefix(@Nullable Object a, Object b, int limit) {
    int length = 0;
    while (length < limit && symbol(a, length) != END && symbol(a, length) == symbol(b, length)) {
      length++;
    }
    return length;
  }

  static TextFeature read(int column, ValueType type, ByteReader in) {
    int skip = in.readCount(MAX_SKIP, "a feature's prefix");
    int lowest = in.readCount(Character.MAX_VALUE, "a feature's lowest symbol");
    int radix = in.readCount(MAX_RADIX, "a feature's base");
    check(radix >= 2, "a feature's base is under 2");
    return new TextFeature(column, type, skip, lowest, radix);
  }

  @Override
  public void writeParameters(ByteWriter out) {
    out.writeVarLong(skip);
    out.writeVarLong(lowest);
    out.writeVarLong(radix);
  }

  @Override
  public boolean numeric() {
    return false;
  }

  @Override
  public long word(long key, Row row) {
    Object value = Values.normalize(type, row.get(column));
    if (value == null) {
      return NULL;
    }
    int digits = WORD_BITS / (Integer.SIZE - Integer.numberOfLeadingZeros(radix - 1));
    long word = 0;
    for (int i = skip; i < skip + digits; i++) {
      word = word * radix + Math.max(0, Math.min(radix - 1, symbol(value, i) - lowest + 1));
    }
    return word;
  }

  @Override
  public long category(long key, Row row) {
    Object value = Values.normalize(type, row.get(column));
    if (value instanceof String text) {
      return HASHER.hashCharsToLong(text);
    }
    if (value instanceof UUID id) {
      return HASHER.hashLongLongToLong(id.getMostSignificantBits(), id.getLeastSignificantBits());
    }
    return value instanceof byte[] bytes ? HASHER.hashBytesToLong(bytes) : NULL;
  }

  private static int symbol(@Nullable Object value, int index) {
    if (value instanceof String text) {
      return index < text.length() ? text.charAt(index) : END;
    }
    if (value instanceof UUID id && index < 2 * Long.BYTES) {
      long half = index < Long.BYTES ? id.getMostSignificantBits() : id.getLeastSignificantBits();
      return (int) (half >>> (56 - 8 * (index % Long.BYTES))) & 0xff;
    }
    return value instanceof byte[] bytes && index < bytes.length ? bytes[index] & 0xff : END;
  }
}
