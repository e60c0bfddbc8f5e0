/** Aggregates and semi-joins over a pattern, computed without making its rows. Internal. */
@NullMarked
package io.hgjoin.join.aggregate;

import org.jspecify.annotations.NullMarked;
