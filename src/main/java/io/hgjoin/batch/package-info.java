/** Rows as they pass between operators: a batch at a time, column by column. Internal. */
@NullMarked
package io.hgjoin.batch;

import org.jspecify.annotations.NullMarked;
