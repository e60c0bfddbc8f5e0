/** Window functions and their frames. Internal. */
@NullMarked
package io.hgjoin.operator.window;

import org.jspecify.annotations.NullMarked;
