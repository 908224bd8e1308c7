/**
 * The paper's coding: weighted filter, weighted relative membership, code trees and the filter
 * trick that joins them. Internal: it may change in any release.
 */
@NullMarked
package dev.lsf.coding;

import org.jspecify.annotations.NullMarked;
