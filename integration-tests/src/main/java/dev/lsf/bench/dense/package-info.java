/** The dense models and {@code model=auto}: space, scale, and look-up time beside Sux4J. */
@NullMarked
package dev.lsf.bench.dense;

import org.jspecify.annotations.NullMarked;
