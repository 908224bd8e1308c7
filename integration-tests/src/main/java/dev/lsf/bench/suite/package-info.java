/**
 * {@code ./lsf bench}: stores table columns with each of our models and with their peers, checks
 * every value, and reports space and time. It also starts the other benchmarks by name.
 */
@NullMarked
package dev.lsf.bench.suite;

import org.jspecify.annotations.NullMarked;
