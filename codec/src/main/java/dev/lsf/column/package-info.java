/**
 * The compressed column: build it from a table, store it as a blob, and get values back one at a
 * time.
 */
@NullMarked
package dev.lsf.column;

import org.jspecify.annotations.NullMarked;
