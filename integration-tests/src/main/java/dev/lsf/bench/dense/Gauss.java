package dev.lsf.bench.dense;

import dev.lsf.column.CompressedColumn;
import dev.lsf.column.Options;
import dev.lsf.data.Column;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import java.util.List;
import java.util.Random;

/**
 * The paper's gauss: a number drawn from one of eight equally likely classes, their means 2 apart.
 */
public final class Gauss {
  private static final int CLASSES = 8;

  private Gauss() {}

  /** A table with the columns "x" and "class". */
  public static Table table(int rows, double sigma) {
    Table.Builder table =
        Table.builder(
            List.of(new Column("x", ValueType.FLOAT), new Column("class", ValueType.INTEGER)));
    Random random = new Random(0);
    for (int row = 0; row < rows; row++) {
      long label = random.nextInt(CLASSES);
      table.add(2 * label + sigma * random.nextGaussian(), label);
    }
    return table.build();
  }

  static CompressedColumn.Builder builder(Table table, String model) {
    return CompressedColumn.builder(table, "class")
        .options(Options.parse("use_key=false; model=" + model));
  }
}
