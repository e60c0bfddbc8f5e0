/** Finds the rows that meet a condition, by a look-up or a scan of stored columns. Internal. */
@NullMarked
package io.hgjoin.rel.filter;

import org.jspecify.annotations.NullMarked;
