/** Whole-table planning: which columns pay to compress, and from which others. */
@NullMarked
package dev.lsf.plan;

import org.jspecify.annotations.NullMarked;
