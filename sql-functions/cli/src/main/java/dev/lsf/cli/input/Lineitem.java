package dev.lsf.cli.input;

import dev.lsf.data.Column;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemColumn;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.TextPool;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** TPC-H's lineitem table, generated, for the demo and the benchmarks. */
public final class Lineitem {
  /** Comments are cut from this much text. The standard's 300 MB take long to generate. */
  private static final int TEXT_POOL_CHARS = 4 << 20;

  private Lineitem() {}

  /** Scale factor 1 has six million rows. Decimals have two digits after the point. */
  public static Table generate(double scaleFactor) {
    List<LineItemColumn> columns = List.of(LineItemColumn.values());
    Table.Builder table =
        Table.builder(columns.stream().map(c -> new Column(c.getColumnName(), type(c))).toList());
    Distributions distributions = Distributions.getDefaultDistributions();
    for (LineItem item :
        new LineItemGenerator(
            scaleFactor, 1, 1, distributions, new TextPool(TEXT_POOL_CHARS, distributions))) {
      table.add(columns.stream().map(column -> value(column, item)).toArray());
    }
    return table.build();
  }

  private static ValueType type(LineItemColumn column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER, INTEGER -> ValueType.INTEGER;
      case DOUBLE -> ValueType.DECIMAL;
      case DATE -> ValueType.DATE;
      case VARCHAR -> ValueType.STRING;
    };
  }

  private static Object value(LineItemColumn column, LineItem item) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> column.getIdentifier(item);
      case INTEGER -> Long.valueOf(column.getInteger(item));
      case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(item) * 100), 2);
      case DATE -> LocalDate.ofEpochDay(column.getDate(item));
      case VARCHAR -> column.getString(item);
    };
  }
}
