package dev.lsf.bench.suite;

import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column as one method has stored it.
 *
 * @param bytes everything that a reader needs, the dictionary included
 * @param lookUp from any row to the code of its value, with no cache: what is timed
 * @param scan from a row to its value, asked in row order: what is checked
 * @param calibrationError NaN where there is no model
 */
record Store(
    long bytes,
    IntUnaryOperator lookUp,
    IntFunction<@Nullable Object> scan,
    DoubleSupplier calibrationError,
    String remark) {}
