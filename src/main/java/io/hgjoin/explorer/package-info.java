/**
 * The explorer: a web server on the loopback address, for a page that shows one graph. The page is
 * among this package's resources, and asks the classes in {@code view} for what it shows. Internal.
 */
@NullMarked
package io.hgjoin.explorer;

import org.jspecify.annotations.NullMarked;
