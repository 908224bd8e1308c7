/**
 * Bytes, arithmetic coding, hashing and worker threads, shared by every layer. Internal: it may
 * change in any release.
 */
@NullMarked
package dev.lsf.io;

import org.jspecify.annotations.NullMarked;
