package io.hgjoin.open;

import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.open.GraphVersion.Beyond;
import io.hgjoin.store.Provenance;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Stands between a load and its caller, and notes what the load reads. Threads may share it. */
final class LoadRecorder implements LoadProgress, SiblingSchemas {
  private final LoadProgress progress;
  private final SiblingSchemas siblings;
  private final Set<Provenance.Stamp> files = new LinkedHashSet<>();
  private final Set<Beyond> beyond = EnumSet.noneOf(Beyond.class);

  LoadRecorder(LoadProgress progress, SiblingSchemas siblings) {
    this.progress = progress;
    this.siblings = siblings;
  }

  @Override
  public void update(long bytesRead, long bytesTotal) {
    progress.update(bytesRead, bytesTotal);
  }

  @Override
  public void opening(Path file) {
    add(Provenance.Stamp.of(file));
  }

  @Override
  public void connected(Connection database) {
    add(Beyond.DATABASE);
    progress.connected(database);
  }

  @Override
  public Connection connect(String name) throws SQLException {
    add(Beyond.MODEL);
    return siblings.connect(name);
  }

  synchronized void add(Provenance.Stamp file) {
    files.add(file);
  }

  private synchronized void add(Beyond what) {
    beyond.add(what);
  }

  synchronized List<Provenance.Stamp> files() {
    return List.copyOf(files);
  }

  synchronized Set<Beyond> beyond() {
    return Set.copyOf(beyond);
  }
}
