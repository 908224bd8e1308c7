/**
 * The {@code lsf} command: one class a subcommand, over the H2, Parquet and Calcite modules.
 * Results go to standard output; notes, progress and errors go to standard error.
 */
@NullMarked
package dev.lsf.cli;

import org.jspecify.annotations.NullMarked;
