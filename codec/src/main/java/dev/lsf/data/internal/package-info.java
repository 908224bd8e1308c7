/**
 * The stored form of values, the value dictionary, and features. Internal: it may change in any
 * release.
 */
@NullMarked
package dev.lsf.data.internal;

import org.jspecify.annotations.NullMarked;
