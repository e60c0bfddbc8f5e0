/** A result as plain values and as CSV, for the command line and the explorer. Internal. */
@NullMarked
package io.hgjoin.result;

import org.jspecify.annotations.NullMarked;
