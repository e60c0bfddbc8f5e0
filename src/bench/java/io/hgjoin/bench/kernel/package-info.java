/** JMH benchmarks of the inner loops, with no SQL around them. */
@NullMarked
package io.hgjoin.bench.kernel;

import org.jspecify.annotations.NullMarked;
