package dev.lsf.calcite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.materialize.MaterializationService;
import org.apache.calcite.plan.RelOptListener;
import org.apache.calcite.plan.RelOptMaterialization;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Schemas;
import org.apache.calcite.schema.impl.MaterializedViewTable;
import org.apache.calcite.sql2rel.RelFieldTrimmer;

/**
 * Registers a packed file as the materialization of a query.
 *
 * <p>Calcite matches queries with materializations twice: by substitution before planning, and by
 * rules during it. In 1.42, substitution never ends if the materialization aggregates its input
 * with no projection between, and the query has an aggregate that it cannot answer. Such a
 * materialization is therefore handed to the planner only once its rules have begun to fire.
 */
final class Materialization {
  private final List<String> schemaPath;
  private final String sql;
  private final boolean rulesOnly;

  private Materialization(List<String> schemaPath, String sql, boolean rulesOnly) {
    this.schemaPath = schemaPath;
    this.sql = sql;
    this.rulesOnly = rulesOnly;
  }

  static void register(SchemaPlus sources, Path file, String query) throws IOException {
    CalciteSchema schema = CalciteSchema.from(sources);
    String sql = query.strip().replaceFirst(";$", "");
    List<String> path = schema.path(null);
    RelNode plan = plan(schema, sql, file);
    Materialization materialization = new Materialization(path, sql, hasBareAggregate(plan));
    PackedSqlTable table = new PackedSqlTable(file, materialization);
    int columns = table.open().fields().size();
    if (plan.getRowType().getFieldCount() != columns) {
      throw new IllegalArgumentException(
          "the query selects %s columns, but %s has %s"
              .formatted(plan.getRowType().getFieldCount(), file, columns));
    }
    String name = Names.exposed(List.of(PackedSchema.tableName(file))).get(0) + "_MATERIALIZED";
    if (schema.getTable(name, true) != null) {
      throw new IllegalArgumentException("the schema already has a table " + name);
    }
    sources.add(name, table);

    // Defined as itself, the table matches nothing, yet Calcite scans it for every statement.
    String definition = materialization.rulesOnly ? "SELECT * FROM " + Names.quote(name) : sql;
    MaterializationService service = MaterializationService.instance();
    synchronized (service) {
      service.defineMaterialization(schema, null, definition, path, name, true, true);
    }
  }

  /** Fails now for a query that would otherwise fail every later statement. */
  private static RelNode plan(CalciteSchema schema, String sql, Path file) {
    try {
      RelNode plan =
          Schemas.convert(
                  MaterializedViewTable.MATERIALIZATION_CONNECTION, schema, schema.path(null), sql)
              .root
              .project();
      return trim(plan);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "Calcite cannot use the query of "
              + file
              + "; restate it in Calcite's SQL: "
              + e.getMessage(),
          e);
    }
  }

  private static RelNode trim(RelNode plan) {
    return new RelFieldTrimmer(null, RelFactories.LOGICAL_BUILDER.create(plan.getCluster(), null))
        .trim(plan);
  }

  private static boolean hasBareAggregate(RelNode node) {
    return (node instanceof Aggregate && !keepsProjection(node.getInput(0)))
        || node.getInputs().stream().anyMatch(Materialization::hasBareAggregate);
  }

  /** Calcite removes identity projections, and moves others and filters into joins and unions. */
  private static boolean keepsProjection(RelNode node) {
    if (node instanceof Project project) {
      RelNode input = project.getInput();
      boolean identity = RexUtil.isIdentity(project.getProjects(), input.getRowType());
      return keepsProjection(input) || (!identity && input instanceof TableScan);
    }
    return node instanceof Filter filter
        && (filter.getInput() instanceof TableScan || keepsProjection(filter.getInput()));
  }

  /** Called with each scan of the materialization's table. */
  void offer(RelOptTable.ToRelContext context, TableScan scan) {
    if (!rulesOnly) {
      return;
    }
    RelOptPlanner planner = scan.getCluster().getPlanner();
    List<String> name = scan.getTable().getQualifiedName();
    RelNode query = trim(context.expandView(scan.getRowType(), sql, schemaPath, null).project());
    AtomicBoolean added = new AtomicBoolean();
    planner.addListener(
        new RuleListener(
            () -> {
              if (!added.getAndSet(true)) {
                planner.addMaterialization(new RelOptMaterialization(scan, query, null, name));
              }
            }));
  }

  private record RuleListener(Runnable beforeRule) implements RelOptListener {
    @Override
    public void ruleAttempted(RuleAttemptedEvent event) {
      beforeRule.run();
    }

    @Override
    public void relEquivalenceFound(RelEquivalenceEvent event) {}

    @Override
    public void ruleProductionSucceeded(RuleProductionEvent event) {}

    @Override
    public void relDiscarded(RelDiscardedEvent event) {}

    @Override
    public void relChosen(RelChosenEvent event) {}
  }
}
