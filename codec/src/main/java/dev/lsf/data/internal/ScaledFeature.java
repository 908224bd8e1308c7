package dev.lsf.data.internal;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.data.Row;
import dev.lsf.data.Table;
import dev.lsf.data.ValueType;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A float or decimal in fixed point. NaN counts as null.
 *
 * @param scale the power of two that brings the column's large values to about 2<sup>48</sup>
 */
record ScaledFeature(int column, ValueType type, double scale) implements Feature {
  private static final int TOP_BIT = 48;
  private static final int MAX_EXPONENT = 1000;

  /** Beyond this power of ten a double is zero or infinite. */
  private static final int MAX_DECIMAL_SCALE = 400;

  static ScaledFeature fit(Table table, int column, int[] rows) {
    ValueType type = table.columns().get(column).type();
    int[] perExponent = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];
    int counted = 0;
    for (int row : rows) {
      double value = number(type, table.row(row), column);
      if (Double.isFinite(value) && value != 0) {
        perExponent[Double.MAX_EXPONENT - Math.getExponent(value)]++;
        counted++;
      }
    }
    // The largest hundredth may be markers such as 1e308, which would leave the rest no precision.
    int fromTop = 0;
    for (int larger = 0; larger + perExponent[fromTop] <= counted / 100 && counted > 0; fromTop++) {
      larger += perExponent[fromTop];
    }
    int exponent = counted == 0 ? 0 : TOP_BIT - (Double.MAX_EXPONENT - fromTop);
    return of(column, type, Math.min(MAX_EXPONENT, exponent));
  }

  static ScaledFeature read(int column, ValueType type, ByteReader in) {
    long exponent = in.readSignedVarLong();
    check(-MAX_EXPONENT <= exponent && exponent <= MAX_EXPONENT, "a feature's scale is invalid");
    return of(column, type, (int) exponent);
  }

  private static ScaledFeature of(int column, ValueType type, int exponent) {
    return new ScaledFeature(column, type, Math.scalb(1.0, exponent));
  }

  @Override
  public void writeParameters(ByteWriter out) {
    out.writeSignedVarLong(Math.getExponent(scale));
  }

  @Override
  public long word(long key, Row row) {
    double value = number(type, row, column);
    return Double.isNaN(value) ? NULL : (long) (value * scale);
  }

  private static double number(ValueType type, Row row, int column) {
    if (type == ValueType.FLOAT) {
      return row.getDouble(column);
    }
    return row.get(column) instanceof BigDecimal decimal ? toDouble(decimal) : Double.NaN;
  }

  /** Not {@link BigDecimal#doubleValue}, whose rounding has changed between JDK releases. */
  private static double toDouble(BigDecimal decimal) {
    if (decimal.scale() < -MAX_DECIMAL_SCALE) {
      return decimal.signum() == 0 ? 0 : decimal.signum() * Double.MAX_VALUE;
    }
    BigDecimal rounded = decimal.precision() > 16 ? decimal.round(MathContext.DECIMAL64) : decimal;
    double digits = (double) rounded.unscaledValue().longValue();
    double power = 1;
    for (int i = Math.min(MAX_DECIMAL_SCALE, Math.abs(rounded.scale())); i > 0; i--) {
      power *= 10;
    }
    return rounded.scale() < 0 ? digits * power : digits / power;
  }
}
