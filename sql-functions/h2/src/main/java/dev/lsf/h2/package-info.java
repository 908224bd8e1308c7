/**
 * The {@code lsf_*} SQL functions ({@link dev.lsf.h2.Functions}) and the narrow-row table engine
 * behind them. Every use of H2's internals in the project is in this package.
 */
@NullMarked
package dev.lsf.h2;

import org.jspecify.annotations.NullMarked;
