package io.hgjoin.resource;

import java.util.ArrayList;
import java.util.List;

/**
 * What one operator holds of its query's memory, and its temporary files.
 *
 * <p>An operator that can spill may hold half of what the others leave. So the sum stays within the
 * query's memory, a later operator still finds room, and a table can be copied as it grows. Only
 * the query's own thread may use it.
 */
public final class Allowance {
  /** The most rows that are worked on at once: few enough that their columns stay in the cache. */
  public static final int SLICE_ROWS = 1 << 14;

  private static final int LEAST_SLICE_ROWS = 1 << 5;
  private static final int SLICE_ROW_BYTES = 1 << 7;

  private final Workspace workspace;
  private final List<SpillFile> files = new ArrayList<>(0);
  private final List<Allowance> parts = new ArrayList<>(0);
  private long bytes;

  Allowance(Workspace workspace) {
    this.workspace = workspace;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** A further allowance for a part of the operator, which ends with this one. */
  public Allowance part() {
    Allowance part = new Allowance(workspace);
    parts.add(part);
    return part;
  }

  /** The bytes that the operator may hold now. */
  public long limit() {
    return workspace.limit(bytes);
  }

  /** Notes how much the operator holds, and says whether it may. */
  public boolean hold(long held) {
    workspace.count(held - bytes);
    bytes = held;
    return held <= limit();
  }

  /** The same for what cannot spill: it may take all that is left, and fails past that. */
  public void require(long held, String operator) {
    hold(0);
    workspace.require(held, operator);
    hold(held);
  }

  /** How many rows to work on at once. */
  public int sliceRows() {
    return (int) Math.max(LEAST_SLICE_ROWS, Math.min(limit() / SLICE_ROW_BYTES, SLICE_ROWS));
  }

  /** A temporary file, which lasts until it is closed or this is released. */
  public SpillFile newFile() {
    files.removeIf(file -> !file.isOpen());
    SpillFile file = workspace.newFile();
    files.add(file);
    return file;
  }

  /** Gives back the memory, and removes the files. */
  public void release() {
    hold(0);
    files.forEach(SpillFile::close);
    files.clear();
    parts.forEach(Allowance::release);
    parts.clear();
  }
}
