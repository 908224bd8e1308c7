/**
 * Models that turn a row into a code for its value, and the choice among them. Internal: it may
 * change in any release.
 */
@NullMarked
package dev.lsf.model;

import org.jspecify.annotations.NullMarked;
