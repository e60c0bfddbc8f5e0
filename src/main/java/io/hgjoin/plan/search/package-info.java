/** The planners: searches for the cheapest way to split a pattern into operators. Internal. */
@NullMarked
package io.hgjoin.plan.search;

import org.jspecify.annotations.NullMarked;
