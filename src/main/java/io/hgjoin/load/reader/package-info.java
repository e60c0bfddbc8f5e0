/** What a reader of one format is, and the tools that readers share. Internal. */
@NullMarked
package io.hgjoin.load.reader;

import org.jspecify.annotations.NullMarked;
