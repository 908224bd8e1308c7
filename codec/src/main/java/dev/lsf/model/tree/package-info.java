/**
 * The decision tree, grown and pruned by description length, and the frequency model, which is one
 * leaf. Internal: it may change in any release.
 */
@NullMarked
package dev.lsf.model.tree;

import org.jspecify.annotations.NullMarked;
