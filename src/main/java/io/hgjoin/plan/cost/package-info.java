/** The papers' cost formulas, and their constants. Internal. */
@NullMarked
package io.hgjoin.plan.cost;

import org.jspecify.annotations.NullMarked;
