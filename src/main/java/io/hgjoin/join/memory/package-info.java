/** What one query may use, and the temporary files that take what does not fit. Internal. */
@NullMarked
package io.hgjoin.join.memory;

import org.jspecify.annotations.NullMarked;
