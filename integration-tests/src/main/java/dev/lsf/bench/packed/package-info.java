/**
 * Measures packed tables: their size beside DuckDB's Parquet, look-ups and scans beside a static
 * function and the plain file, and packing at scale.
 */
@NullMarked
package dev.lsf.bench.packed;

import org.jspecify.annotations.NullMarked;
