/** Readers of JSON: SBOMs, dbt's manifest, and graphs of nodes and links. Internal. */
@NullMarked
package io.hgjoin.load.json;

import org.jspecify.annotations.NullMarked;
