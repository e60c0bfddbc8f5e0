/** What a load or a query may use: sizes, threads, memory and temporary files. Internal. */
@NullMarked
package io.hgjoin.resource;

import org.jspecify.annotations.NullMarked;
