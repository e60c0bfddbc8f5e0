/** Resolves XML references to ids, and makes edges of them. Internal. */
@NullMarked
package io.hgjoin.load.xml.link;

import org.jspecify.annotations.NullMarked;
