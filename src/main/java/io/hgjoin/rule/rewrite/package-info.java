/** Rewrites joins, aggregates and filters around a pattern into our operators. Internal. */
@NullMarked
package io.hgjoin.rule.rewrite;

import org.jspecify.annotations.NullMarked;
