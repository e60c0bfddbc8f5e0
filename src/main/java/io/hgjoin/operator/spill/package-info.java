/** How operators put rows aside in temporary files when they pass their allowance of memory. */
@NullMarked
package io.hgjoin.operator.spill;

import org.jspecify.annotations.NullMarked;
