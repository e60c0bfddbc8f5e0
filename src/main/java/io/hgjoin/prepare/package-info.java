/** From a statement's text to its compiled plan. Internal. */
@NullMarked
package io.hgjoin.prepare;

import org.jspecify.annotations.NullMarked;
