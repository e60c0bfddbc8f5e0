/**
 * The benchmark of everyday questions over a company's org chart and package registry, with DuckDB
 * as the rival and the judge. The questions and DuckDB's scripts are in {@code src/bench/company}.
 */
@NullMarked
package io.hgjoin.bench.company;

import org.jspecify.annotations.NullMarked;
