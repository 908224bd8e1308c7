package dev.lsf.calcite;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * {@code lsf_get}, as Calcite validates it and generates its code. Both forms are one function with
 * an optional last parameter, because Calcite refuses {@code ?} in a call to an overloaded one.
 */
final class GetFunction implements ScalarFunction, ImplementableFunction {
  static final String NAME = "LSF_GET";

  private static final AtomicInteger CALL_SITES = new AtomicInteger();

  @Override
  public RelDataType getReturnType(RelDataTypeFactory types) {
    return types.createTypeWithNullability(types.createSqlType(SqlTypeName.VARCHAR), true);
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return List.of(
        new Parameter(0, "TABLE", String.class, false),
        new Parameter(1, "COLUMN_OR_KEY", Object.class, false),
        new Parameter(2, "KEY", Object.class, true));
  }

  /** Generates {@code GetCall.site(id, keyTypes).get(root, table, [column,] key)}. */
  @Override
  public CallImplementor getImplementor() {
    return (translator, call, nullAs) -> {
      List<RexNode> operands =
          call.getOperands().stream().filter(o -> !isOmitted(translator.deref(o))).toList();
      RelDataType key = operands.get(operands.size() - 1).getType();
      Stream<RelDataType> parts =
          key.isStruct()
              ? key.getFieldList().stream().map(RelDataTypeField::getType)
              : Stream.of(key);
      String keyTypes =
          parts.map(type -> type.getSqlTypeName().name()).collect(Collectors.joining(","));
      List<Expression> arguments = new ArrayList<>(List.of(translator.getRoot()));
      for (Expression operand : translator.translateList(operands)) {
        arguments.add(Expressions.convert_(Expressions.box(operand), Object.class));
      }
      Expression site =
          Expressions.call(
              GetCall.class,
              "site",
              Expressions.constant(CALL_SITES.incrementAndGet()),
              Expressions.constant(keyTypes));
      return Expressions.call(site, "get", arguments);
    };
  }

  /**
   * Calcite fills the gap with DEFAULT, or with a NULL of type ANY. A NULL that the user wrote has
   * the parameter's own type, a Java one.
   */
  private static boolean isOmitted(RexNode operand) {
    return operand.isA(SqlKind.DEFAULT)
        || (RexLiteral.isNullLiteral(operand)
            && operand.getType().getSqlTypeName() == SqlTypeName.ANY);
  }

  private record Parameter(int getOrdinal, String getName, Class<?> type, boolean isOptional)
      implements FunctionParameter {
    @Override
    public RelDataType getType(RelDataTypeFactory types) {
      return types.createJavaType(type);
    }
  }
}
