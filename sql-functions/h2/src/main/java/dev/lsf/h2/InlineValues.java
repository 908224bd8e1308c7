package dev.lsf.h2;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.db.ValueDataType;
import org.h2.value.Value;
import org.h2.value.ValueJavaObject;

/**
 * What the carrier slot of an inline row holds: its own value, and the values that the codecs miss,
 * by column position.
 *
 * <p>It is stored as a JAVA_OBJECT, a type that no carrier has, and is never deserialised as one.
 * The bytes are the carrier's value, then a variable-length position and a value for each miss.
 * Values are written as H2 writes them in any row.
 */
record InlineValues(Value carried, Map<Integer, Value> misses) {
  private static final ValueDataType FORMAT = new ValueDataType();

  static boolean isIn(Value carrierSlot) {
    return carrierSlot instanceof ValueJavaObject;
  }

  static InlineValues unpack(Value carrierSlot) {
    ByteBuffer bytes = ByteBuffer.wrap(carrierSlot.getBytesNoCopy());
    Value carried = FORMAT.read(bytes);
    Map<Integer, Value> misses = new HashMap<>();
    while (bytes.hasRemaining()) {
      misses.put(DataUtils.readVarInt(bytes), FORMAT.read(bytes));
    }
    return new InlineValues(carried, misses);
  }

  Value pack() {
    // A WriteBuffer grows by a megabyte at a time, so start it large enough.
    int memory = carried.getMemory();
    for (Value miss : misses.values()) {
      memory += miss.getMemory() + 16;
    }
    WriteBuffer out = new WriteBuffer(2 * memory + 32);
    FORMAT.write(out, carried);
    misses.forEach((position, miss) -> FORMAT.write(out.putVarInt(position), miss));
    byte[] bytes = new byte[out.position()];
    out.getBuffer().get(0, bytes);
    return ValueJavaObject.getNoCopy(bytes);
  }
}
