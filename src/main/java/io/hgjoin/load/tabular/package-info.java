/** Opens the files that hold tables, whatever their format. Internal. */
@NullMarked
package io.hgjoin.load.tabular;

import org.jspecify.annotations.NullMarked;
