/**
 * A graph's SQL functions, which the infix forms call, and their values for one row at a time.
 * Internal.
 */
@NullMarked
package io.hgjoin.sql.function;

import org.jspecify.annotations.NullMarked;
