/** Typed columns, rows and in-memory tables: what a caller hands to the codec. */
@NullMarked
package dev.lsf.data;

import org.jspecify.annotations.NullMarked;
