package dev.lsf.calcite;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.EnumerableAggregateBase;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.enumerable.EnumerableWindow;
import org.apache.calcite.adapter.enumerable.StrictAggImplementor;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalWindow;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.AggregateFunction;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.Optionality;

/**
 * A sum of integers that fails on overflow, where Calcite's wraps round. It goes into the finished
 * plan, because the planner's rules know only the standard sum, and make averages out of it.
 */
final class CheckedSum implements AggregateFunction, ImplementableAggFunction {
  private final RelDataType type;

  private CheckedSum(RelDataType type) {
    this.type = type;
  }

  /** The plan with all its BIGINT sums checked. */
  static RelNode substitute(RelNode plan) {
    List<RelNode> inputs = plan.getInputs().stream().map(CheckedSum::substitute).toList();
    if (plan instanceof EnumerableAggregateBase aggregate) {
      return aggregate.copy(
          aggregate.getTraitSet(),
          inputs.get(0),
          aggregate.getGroupSet(),
          aggregate.getGroupSets(),
          aggregate.getAggCallList().stream().map(CheckedSum::substitute).toList());
    }
    if (plan instanceof EnumerableWindow window) {
      // Only its rule can make such a window.
      var rule = (ConverterRule) EnumerableRules.ENUMERABLE_WINDOW_RULE;
      return requireNonNull(
          rule.convert(
              LogicalWindow.create(
                  window.getTraitSet(),
                  window.getHints(),
                  inputs.get(0),
                  window.getConstants(),
                  window.getRowType(),
                  window.groups.stream().map(CheckedSum::substitute).toList())));
    }
    return inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs);
  }

  private static AggregateCall substitute(AggregateCall call) {
    return AggregateCall.create(
        call.getParserPosition(),
        substitute(call.getAggregation(), call.getType()),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        call.getType(),
        call.getName());
  }

  private static Window.Group substitute(Window.Group group) {
    return new Window.Group(
        group.keys,
        group.isRows,
        group.lowerBound,
        group.upperBound,
        group.exclude,
        group.orderKeys,
        group.aggCalls.stream().map(CheckedSum::substitute).toList());
  }

  private static Window.RexWinAggCall substitute(Window.RexWinAggCall call) {
    return new Window.RexWinAggCall(
        call.getParserPosition(),
        substitute((SqlAggFunction) call.getOperator(), call.getType()),
        call.getType(),
        call.getOperands(),
        call.ordinal,
        call.distinct,
        call.ignoreNulls);
  }

  private static SqlAggFunction substitute(SqlAggFunction function, RelDataType type) {
    boolean sums = function.getKind() == SqlKind.SUM || function.getKind() == SqlKind.SUM0;
    if (!sums || type.getSqlTypeName() != SqlTypeName.BIGINT) {
      return function;
    }
    return new SqlUserDefinedAggFunction(
        new SqlIdentifier(function.getName(), SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(type),
        InferTypes.FIRST_KNOWN,
        null,
        new CheckedSum(type),
        false,
        false,
        Optionality.FORBIDDEN);
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory types) {
    return type;
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return List.of();
  }

  /** A sum of no rows is NULL or 0 by whether its type is nullable, so this serves both kinds. */
  @Override
  public AggImplementor getImplementor(boolean inWindow) {
    return new StrictAggImplementor() {
      @Override
      protected void implementNotNullAdd(AggContext info, AggAddContext add) {
        Expression sum = add.accumulator().get(0);
        Expression term = EnumUtils.convert(add.arguments().get(0), long.class);
        accAdvance(add, sum, Expressions.call(Math.class, "addExact", sum, term));
      }
    };
  }
}
