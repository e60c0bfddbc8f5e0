/** The {@code .hgj} file, whose layout docs/file-format.md gives. Internal. */
@NullMarked
package io.hgjoin.store;

import org.jspecify.annotations.NullMarked;
