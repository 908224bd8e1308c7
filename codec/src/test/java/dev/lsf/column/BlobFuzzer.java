package dev.lsf.column;

import dev.lsf.Samples;
import dev.lsf.data.Row;
import dev.lsf.data.ValueType;
import java.util.List;

/** A Jazzer target: any body behind a valid frame is refused as a blob, or decodes totally. */
public final class BlobFuzzer {
  private static final List<Object> TEXTS = Samples.awkwardValues(ValueType.STRING);
  private static final List<Object> NUMBERS = Samples.awkwardValues(ValueType.FLOAT);

  private BlobFuzzer() {}

  public static void fuzzerTestOneInput(byte[] body) {
    opens(body);
  }

  /** Whether the body was read; any failure but a refusal is thrown. */
  static boolean opens(byte[] body) {
    CompressedColumn column;
    try {
      column = CompressedColumn.read(Envelope.seal(Envelope.VERSION, body));
    } catch (BlobException refused) {
      return false;
    }
    long[] keys = {0, 1, -1, 1000, Long.MIN_VALUE, Long.MAX_VALUE, 77, 78};
    int[] codes = new int[keys.length];
    column.codes(keys, BlobFuzzer::row, codes);
    for (int i = 0; i < keys.length; i++) {
      if (column.code(keys[i], row(i)) != codes[i]) {
        throw new AssertionError("a batch and a look-up differ");
      }
      column.value(codes[i]);
    }
    return true;
  }

  private static Row row(int index) {
    List<Object> values = index % 2 == 0 ? TEXTS : NUMBERS;
    return column -> values.get((index + column % values.size()) % values.size());
  }
}
