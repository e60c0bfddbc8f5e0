/** Grouping, and the aggregate functions. Internal. */
@NullMarked
package io.hgjoin.operator.aggregate;

import org.jspecify.annotations.NullMarked;
