/** Our driver's planner: from a logical plan to operators on batches. Internal. */
@NullMarked
package io.hgjoin.rule.lower;

import org.jspecify.annotations.NullMarked;
