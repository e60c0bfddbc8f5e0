/** The terminal: its streams, progress, Ctrl-C and completion. Internal. */
@NullMarked
package io.hgjoin.cli.terminal;

import org.jspecify.annotations.NullMarked;
