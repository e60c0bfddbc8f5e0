/**
 * The {@code .hgj} file, whose layout docs/file-format.md gives, and the open graphs that a JVM's
 * connections share.
 *
 * <p>Internal: it may change in any release. The file's format may not.
 */
@NullMarked
package io.hgjoin.store;

import org.jspecify.annotations.NullMarked;
