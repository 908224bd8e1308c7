package dev.lsf.bench.codec;

import dev.lsf.cli.input.CsvFile;
import dev.lsf.column.CompressedColumn;
import dev.lsf.column.Options;
import dev.lsf.data.Table;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.sux4j.mph.GV4CompressedFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;

/** The paper's covertype table, keyed by row number, with both contenders' builds. */
public final class Covertype {
  private static final String TARGET = "Cover_Type";

  private final Table table;
  private final LongArrayList keys;
  private final LongArrayList values;

  /** Reads {@code covertype.csv.xz} from a folder. */
  public Covertype(String folder) throws IOException {
    table = CsvFile.readTable(Path.of(folder, "covertype.csv.xz"));
    int target = table.indexOf(TARGET);
    keys = LongArrayList.toList(LongStream.rangeClosed(1, table.size()));
    values =
        LongArrayList.toList(keys.longStream().map(k -> table.row((int) k - 1).getLong(target)));
  }

  public Table table() {
    return table;
  }

  public long value(long key) {
    return values.getLong((int) key - 1);
  }

  public CompressedColumn compress(String options) {
    return CompressedColumn.builder(table, TARGET).options(Options.parse(options)).build();
  }

  /** The paper's GOV. */
  public GV4CompressedFunction<Long> sux4j() throws IOException {
    return new GV4CompressedFunction.Builder<Long>()
        .keys(keys)
        .values(values)
        .transform(TransformationStrategies.rawFixedLong())
        .build();
  }
}
