/**
 * Measures compressed H2 tables beside plain ones: file size, query speed, and how compressing
 * scales.
 */
@NullMarked
package dev.lsf.bench.h2;

import org.jspecify.annotations.NullMarked;
