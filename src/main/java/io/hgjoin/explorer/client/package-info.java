/** The explorer as a client of our driver: how it writes SQL, runs it, and keeps it for show. */
@NullMarked
package io.hgjoin.explorer.client;

import org.jspecify.annotations.NullMarked;
