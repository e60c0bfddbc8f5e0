/** The one place that opens, unpacks and decodes files. Internal: not part of the API. */
@NullMarked
package io.hgjoin.load.input;

import org.jspecify.annotations.NullMarked;
