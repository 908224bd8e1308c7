/** The codec by itself: space on real tables, and look-up and build time beside Sux4J. */
@NullMarked
package dev.lsf.bench.codec;

import org.jspecify.annotations.NullMarked;
