/** The join of two inputs by equal columns, by bounds, or by testing every pair. */
@NullMarked
package io.hgjoin.operator.join;

import org.jspecify.annotations.NullMarked;
