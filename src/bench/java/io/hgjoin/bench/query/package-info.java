/** The workload's patterns, their SQL for each engine, and their right answers. */
@NullMarked
package io.hgjoin.bench.query;

import org.jspecify.annotations.NullMarked;
