/** The planner's program, and the rules that Volcano fires. Internal. */
@NullMarked
package io.hgjoin.rule;

import org.jspecify.annotations.NullMarked;
