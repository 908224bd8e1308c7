/**
 * The one reader of users' text tables: unpacks, decodes, finds the dialect and types each column.
 * It reports every guess, and gives a column a type only where no value loses by it. Its public
 * classes serve the command and the benchmarks, and are not a stable API.
 */
@NullMarked
package dev.lsf.cli.input;

import org.jspecify.annotations.NullMarked;
