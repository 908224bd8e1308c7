package dev.lsf.calcite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.function.Deterministic;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One occurrence of {@code lsf_get} in a query, which remembers what its names last resolved to.
 * Public only because Calcite's generated code calls it.
 */
public final class GetCall {
  private final List<SqlTypeName> keyTypes;
  private volatile @Nullable Resolved last;

  private record Resolved(
      CalciteSchema root, Object table, @Nullable Object column, Lookup lookup) {}

  private GetCall(List<SqlTypeName> keyTypes) {
    this.keyTypes = keyTypes;
  }

  /**
   * The annotation has Calcite make this call once, into a field of the query's class. The id keeps
   * it from merging two occurrences.
   */
  @Deterministic
  public static GetCall site(int id, String keyTypes) {
    return new GetCall(Stream.of(keyTypes.split(",")).map(SqlTypeName::valueOf).toList());
  }

  /** The short form. */
  public @Nullable String get(DataContext context, @Nullable Object table, @Nullable Object key) {
    return table == null ? null : lookUp(context, table, null, key);
  }

  /** The form that names the column. */
  public @Nullable String get(
      DataContext context, @Nullable Object table, @Nullable Object column, @Nullable Object key) {
    return table == null || column == null ? null : lookUp(context, table, column, key);
  }

  private @Nullable String lookUp(
      DataContext context, Object table, @Nullable Object column, @Nullable Object key) {
    CalciteSchema root = CalciteSchema.from(requireNonNull(context.getRootSchema()));
    Resolved resolved = last;
    try {
      if (resolved == null
          || !resolved.root().equals(root)
          || !resolved.table().equals(table)
          || !Objects.equals(resolved.column(), column)) {
        String current =
            context.getQueryProvider() instanceof Connection own ? own.getSchema() : null;
        Lookup lookup =
            Lookup.resolve(
                root, current, table.toString(), column == null ? null : column.toString());
        resolved = new Resolved(root, table, column, lookup);
        last = resolved;
      }
      return key == null ? null : resolved.lookup().get(parts(key), keyTypes);
    } catch (IOException | SQLException e) {
      throw new IllegalStateException("lsf_get: " + e.getMessage(), e);
    }
  }

  private static List<?> parts(Object key) {
    if (key instanceof Object[] row) {
      return Arrays.asList(row);
    }
    return key instanceof List<?> row ? row : List.of(key);
  }
}
