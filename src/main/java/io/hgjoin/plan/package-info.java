/**
 * Patterns, their estimates, the papers' cost formulas, and the searches that split a pattern into
 * operators. It knows nothing of Calcite. Internal.
 */
@NullMarked
package io.hgjoin.plan;

import org.jspecify.annotations.NullMarked;
