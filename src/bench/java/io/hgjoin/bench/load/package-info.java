/** How fast the formats other than XML load. */
@NullMarked
package io.hgjoin.bench.load;

import org.jspecify.annotations.NullMarked;
