/** A pattern with its estimates, and the options of its planners. Internal. */
@NullMarked
package io.hgjoin.plan;

import org.jspecify.annotations.NullMarked;
