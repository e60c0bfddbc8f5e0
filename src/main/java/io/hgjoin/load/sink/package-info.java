/** What every reader writes to: the graph so far, its keys, typed values and problems. Internal. */
@NullMarked
package io.hgjoin.load.sink;

import org.jspecify.annotations.NullMarked;
