package io.hgjoin.open;

import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.store.Provenance;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Stands between a load and its caller, and notes what the load reads. Threads may share it. */
final class LoadRecorder implements LoadProgress, SiblingSchemas {
  private final LoadProgress progress;
  private final SiblingSchemas siblings;
  private final Set<Provenance.Stamp> files = new LinkedHashSet<>();
  private volatile boolean sawModel;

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
  public Connection connect(String name) throws SQLException {
    sawModel = true;
    return siblings.connect(name);
  }

  synchronized void add(Provenance.Stamp file) {
    files.add(file);
  }

  synchronized List<Provenance.Stamp> files() {
    return List.copyOf(files);
  }

  /** Whether it read another schema of a Calcite model, which means nothing to other models. */
  boolean sawModel() {
    return sawModel;
  }
}
