/** Turns a sweep's products into rows, and merges them with the result so far. Internal. */
@NullMarked
package io.hgjoin.join.merge;

import org.jspecify.annotations.NullMarked;
