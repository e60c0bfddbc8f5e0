/**
 * The {@code hgjoin} command: one class for each sub-command, listed in {@link io.hgjoin.cli.Main}.
 *
 * <p>Internal: not part of the API.
 */
@NullMarked
package io.hgjoin.cli;

import org.jspecify.annotations.NullMarked;
