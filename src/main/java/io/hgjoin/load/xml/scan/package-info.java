/**
 * Parses one XML document and its DTD, within the limits and without opening anything else.
 * Internal.
 */
@NullMarked
package io.hgjoin.load.xml.scan;

import org.jspecify.annotations.NullMarked;
