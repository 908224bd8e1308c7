package dev.lsf.bench.h2;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Streams generated TPC-H tables into H2, with the standard's primary keys. */
final class Tpch {
  private static final Distributions DISTRIBUTIONS = Distributions.getDefaultDistributions();

  /** Comments are cut from 4 MB of text; the standard's 300 MB take long to generate. */
  private static final TextPool TEXT = new TextPool(4 << 20, DISTRIBUTIONS);

  private Tpch() {}

  static void loadLineitem(H2File db, double scale) throws SQLException {
    load(
        db,
        TpchTable.LINE_ITEM,
        "l_orderkey, l_linenumber",
        new LineItemGenerator(scale, 1, 1, DISTRIBUTIONS, TEXT));
  }

  /** Loads orders, customer and nation. */
  static void loadOrders(H2File db, double scale) throws SQLException {
    load(db, TpchTable.ORDERS, "o_orderkey", new OrderGenerator(scale, 1, 1, DISTRIBUTIONS, TEXT));
    load(
        db,
        TpchTable.CUSTOMER,
        "c_custkey",
        new CustomerGenerator(scale, 1, 1, DISTRIBUTIONS, TEXT));
    load(db, TpchTable.NATION, "n_nationkey", new NationGenerator(DISTRIBUTIONS, TEXT));
  }

  private static <E extends TpchEntity> void load(
      H2File db, TpchTable<E> table, String key, Iterable<E> rows) throws SQLException {
    List<TpchColumn<E>> columns = table.getColumns();
    String definitions =
        columns.stream()
            .map(column -> column.getColumnName() + " " + sqlType(column))
            .collect(Collectors.joining(", "));
    db.run(
        "CREATE TABLE %s(%s, PRIMARY KEY(%s))".formatted(table.getTableName(), definitions, key));
    String marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
    db.connection().setAutoCommit(false);
    try (PreparedStatement insert =
        db.connection()
            .prepareStatement("INSERT INTO " + table.getTableName() + " VALUES (" + marks + ")")) {
      long count = 0;
      for (E row : rows) {
        for (int c = 0; c < columns.size(); c++) {
          insert.setObject(c + 1, value(columns.get(c), row));
        }
        insert.execute();
        if (++count % 500 == 0) {
          db.connection().commit();
        }
      }
    }
    db.connection().setAutoCommit(true);
  }

  private static String sqlType(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> "BIGINT";
      case INTEGER -> "INT";
      case DOUBLE -> "NUMERIC(15, 2)";
      case DATE -> "DATE";
      case VARCHAR -> "VARCHAR";
    };
  }

  private static <E extends TpchEntity> Object value(TpchColumn<E> column, E row) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> Long.valueOf(column.getIdentifier(row));
      case INTEGER -> Integer.valueOf(column.getInteger(row));
      case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(row) * 100), 2);
      case DATE -> LocalDate.ofEpochDay(column.getDate(row));
      case VARCHAR -> column.getString(row);
    };
  }
}
