/** The benchmarks of the saved index and the label budget. */
@NullMarked
package io.hgjoin.bench.store;

import org.jspecify.annotations.NullMarked;
