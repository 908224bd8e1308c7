package dev.lsf.calcite;

import java.lang.reflect.Type;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;

/** Prepares statements in which an integer that overflows is an error, not another number. */
final class CheckedPrepare extends CalcitePrepareImpl {
  @Override
  protected SqlRexConvertletTable createConvertletTable() {
    return new CheckedArithmetic();
  }

  @Override
  protected CalcitePreparingStmt getPreparingStmt(
      Context context, Type elementType, CalciteCatalogReader catalog, RelOptPlanner planner) {
    return new CalcitePreparingStmt(
        this,
        context,
        catalog,
        context.getTypeFactory(),
        context.getRootSchema(),
        elementType == Object[].class ? EnumerableRel.Prefer.ARRAY : EnumerableRel.Prefer.CUSTOM,
        createCluster(planner, new RexBuilder(context.getTypeFactory())),
        EnumerableConvention.INSTANCE,
        createConvertletTable()) {
      @Override
      protected PreparedResult implement(RelRoot root) {
        return super.implement(root.withRel(CheckedSum.substitute(root.rel)));
      }
    };
  }
}
