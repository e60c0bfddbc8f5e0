/**
 * Reads tables from delimited text, and works out their shape and the meaning of their columns.
 * Internal.
 */
@NullMarked
package io.hgjoin.load.text;

import org.jspecify.annotations.NullMarked;
