/** The documents and graphs that the benchmarks run on. */
@NullMarked
package io.hgjoin.bench.data;

import org.jspecify.annotations.NullMarked;
