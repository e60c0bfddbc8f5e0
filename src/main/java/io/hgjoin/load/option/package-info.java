/** What a caller says about how to read a source. Internal. */
@NullMarked
package io.hgjoin.load.option;

import org.jspecify.annotations.NullMarked;
