/** The Avatica server: one graph, served over HTTP to Avatica's remote drivers. Internal. */
@NullMarked
package io.hgjoin.server;

import org.jspecify.annotations.NullMarked;
