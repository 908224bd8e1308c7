/**
 * Packed tables in Apache Calcite: a schema, scans that take projections and key filters, {@code
 * lsf_get}, and materializations. Start at {@link dev.lsf.calcite.LsfCalcite}.
 */
@NullMarked
package dev.lsf.calcite;

import org.jspecify.annotations.NullMarked;
