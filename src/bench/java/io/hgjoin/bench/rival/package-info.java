/** The methods that the papers compare theirs with. */
@NullMarked
package io.hgjoin.bench.rival;

import org.jspecify.annotations.NullMarked;
