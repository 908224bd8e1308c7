package dev.lsf.bench.suite;

import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column as one method has stored it.
 *
 * @param bytes everything that a reader needs, the dictionary included
 * @param lookUp from any row to the code of its value, with no cache, fetching its features from
 *     the table
 * @param atHand the same from a position in {@link Workload#probes}, with the row at hand; null if
 *     no feature is read
 * @param scan from a row to its value, asked in row order: what is checked
 * @param calibrationError NaN where there is no model
 */
record Store(
    long bytes,
    IntUnaryOperator lookUp,
    @Nullable IntUnaryOperator atHand,
    IntFunction<@Nullable Object> scan,
    DoubleSupplier calibrationError,
    String remark) {}
