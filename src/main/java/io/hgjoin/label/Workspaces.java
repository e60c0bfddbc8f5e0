package io.hgjoin.label;

import java.util.Objects;

/** The work space of one index's searches. None is allocated before its first use. */
record Workspaces(Pool<Marks> marks, Pool<Frontier> frontiers, Pool<MeetingSearch> meetings) {

  static Workspaces of(Labels labels) {
    int nodes = labels.post().size();
    return new Workspaces(
        new Pool<>(() -> new Marks(nodes)),
        new Pool<>(() -> new Frontier(labels.labelStart().size())),
        new Pool<>(
            () -> new MeetingSearch(labels, Objects.requireNonNull(labels.approximation()))));
  }
}
