/**
 * Reads XML: plain documents, and a small class for each dialect. Internal: not part of the API.
 */
@NullMarked
package io.hgjoin.load.xml;

import org.jspecify.annotations.NullMarked;
