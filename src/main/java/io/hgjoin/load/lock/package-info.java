/** Readers of package managers' lock files, each by its tool's own rule. Internal. */
@NullMarked
package io.hgjoin.load.lock;

import org.jspecify.annotations.NullMarked;
