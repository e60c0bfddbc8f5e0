package io.hgjoin.plan;

import io.hgjoin.graph.Tag;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the values in the column where an edge ends.
 *
 * @param tag the tag whose nodes they are, or null where they may be any nodes or none
 * @param distinct about how many different values the column had before any filter
 */
public record Domain(@Nullable Tag tag, double distinct) {}
