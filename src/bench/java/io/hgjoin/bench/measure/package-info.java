/** The stopwatch, the engines that it times, and their answers. */
@NullMarked
package io.hgjoin.bench.measure;

import org.jspecify.annotations.NullMarked;
