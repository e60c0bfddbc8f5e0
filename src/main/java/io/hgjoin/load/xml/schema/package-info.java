/** Finds the ids and references that an XSD declares. Internal. */
@NullMarked
package io.hgjoin.load.xml.schema;

import org.jspecify.annotations.NullMarked;
