/** Markdown tables and SVG charts. */
@NullMarked
package io.hgjoin.bench.report;

import org.jspecify.annotations.NullMarked;
