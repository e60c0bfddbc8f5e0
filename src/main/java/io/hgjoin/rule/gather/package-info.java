/** Gathers joins and their conditions into a pattern. Internal. */
@NullMarked
package io.hgjoin.rule.gather;

import org.jspecify.annotations.NullMarked;
