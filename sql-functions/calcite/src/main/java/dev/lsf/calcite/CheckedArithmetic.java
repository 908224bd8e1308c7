package dev.lsf.calcite;

import java.util.Map;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/**
 * Translates SQL so that integer arithmetic fails on overflow, where Calcite's wraps round. The
 * conformances that check it would change the dialect too, and miss integers inside decimal terms.
 */
final class CheckedArithmetic implements SqlRexConvertletTable {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.DIVIDE, SqlStdOperatorTable.CHECKED_DIVIDE,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet standard = StandardConvertletTable.INSTANCE.get(call);
    SqlOperator checked = CHECKED.get(call.getKind());
    if (standard == null || checked == null) {
      return standard;
    }
    return (context, written) -> {
      RexNode node = standard.convertCall(context, written);
      return node instanceof RexCall plain
              && plain.isA(written.getKind())
              && SqlTypeUtil.isIntType(plain.getType())
              && plain.getOperands().stream().allMatch(o -> SqlTypeUtil.isIntType(o.getType()))
          ? context.getRexBuilder().makeCall(plain.getType(), checked, plain.getOperands())
          : node;
    };
  }
}
