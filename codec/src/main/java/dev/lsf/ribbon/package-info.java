/**
 * VL-BuRR: retrieval of variable-length bit strings, with skipped bits, in under 1 % more than
 * their length. Internal: it may change in any release.
 */
@NullMarked
package dev.lsf.ribbon;

import org.jspecify.annotations.NullMarked;
