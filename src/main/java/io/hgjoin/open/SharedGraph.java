package io.hgjoin.open;

import com.google.common.base.Throwables;
import com.google.common.collect.Comparators;
import com.google.common.collect.MapMaker;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.GraphVersion.Beyond;
import io.hgjoin.open.GraphVersion.Check;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The users of one source, and the version that each sees. Threads may share it.
 *
 * <p>A refresh moves them all to its version at once. They differ only where a newcomer has found
 * the files changed, and has read them for itself while nobody had asked to follow the source.
 *
 * <p>This object's monitor guards who sees what, and is never held for long. The source is read
 * under {@link #reading}, which no query needs. Since versions are numbered and handed out under it
 * too, nobody goes back to an earlier one.
 */
final class SharedGraph {
  /** One user's place. Only the user refers to it, so one that is never closed is forgotten. */
  static final class Seat {
    private final @Nullable Duration interval;
    private final Set<OpenGraph.Listener> listeners = weakSet();
    private @Nullable GraphVersion version;

    /** For a user who wants the source looked at so often, or else only on request. */
    Seat(@Nullable Duration interval) {
      this.interval = interval;
    }

    void add(OpenGraph.Listener listener) {
      listeners.add(listener);
    }
  }

  private final Object reading = new Object();
  private final Set<Seat> seats = weakSet();
  private final Refresher refresher = new Refresher(this::refresh, this::interval);
  private volatile @Nullable SourceReader reader;
  private long lastNumber;
  private boolean isClosed;

  /**
   * Seats a newcomer, and reads the source unless a version is at hand.
   *
   * @return the graph that has seated it, or null if this one has closed with its last user
   */
  @Nullable SharedGraph join(Seat seat, SourceReader own, LoadProgress progress) {
    if (joinLatest(seat)) {
      return this;
    }
    synchronized (reading) {
      if (joinLatest(seat)) {
        return this;
      }
      if (isClosed()) {
        return null;
      }
      long number = lastNumber + 1;
      GraphVersion version =
          seat.interval == null && interval() == null
              ? own.read(number, progress)
              : new SteadyRead(own, latest(), progress).read(number, SteadyRead.LEAST_REST);
      if (!version.hasRead(Beyond.MODEL)) {
        return admit(seat, version, own.withoutSiblings()) ? this : null;
      }
      SharedGraph unshared = new SharedGraph();
      unshared.admit(seat, version, own);
      return unshared;
    }
  }

  /** A newcomer who follows the source with others takes what they have, however the files are. */
  private boolean joinLatest(Seat seat) {
    GraphVersion checked = latest();
    boolean followsWithOthers = seat.interval != null && interval() != null;
    if (checked == null || (!followsWithOthers && checked.opened().hasChanged())) {
      return false;
    }
    synchronized (this) {
      GraphVersion latest = latest();
      if (latest == null || latest.number() < checked.number()) {
        return false;
      }
      seat.version = latest;
      seats.add(seat);
    }
    refresher.reschedule();
    return true;
  }

  /** Seats a newcomer at the version that it has read, unless the graph has closed meanwhile. */
  private boolean admit(Seat seat, GraphVersion version, SourceReader from) {
    boolean isFollowed;
    synchronized (this) {
      if (isClosed) {
        return false;
      }
      reader = from;
      lastNumber = version.number();
      isFollowed = interval() != null;
      seat.version = version;
      seats.add(seat);
      if (isFollowed) {
        moveAllTo(version);
      }
    }
    if (isFollowed) {
      announce();
    }
    refresher.restartInterval();
    refresher.reschedule();
    return true;
  }

  /** A new seat at another user's version, with no look at the source; null if that has left. */
  synchronized @Nullable Seat seatBeside(Seat other) {
    if (other.version == null) {
      return null;
    }
    Seat seat = new Seat(null);
    seat.version = other.version;
    seats.add(seat);
    return seat;
  }

  /** Null once the user has left. */
  synchronized @Nullable GraphVersion versionOf(Seat seat) {
    return seat.version;
  }

  void leave(Seat seat) {
    boolean wasLast;
    synchronized (this) {
      GraphVersion version = seat.version;
      if (version == null) {
        return;
      }
      seat.version = null;
      seats.remove(seat);
      // Users leave a version behind all at once, so no statement of another's still reads it.
      if (seats.stream().noneMatch(other -> version.equals(other.version))) {
        version.close();
      }
      isClosed = latest() == null;
      wasLast = isClosed;
    }
    if (wasLast) {
      refresher.stop();
    } else if (seat.interval != null) {
      refresher.reschedule();
    }
  }

  synchronized boolean isClosed() {
    return isClosed;
  }

  /** See {@link Refresher#refresh}. */
  void awaitRefresh(Runnable checkpoint) {
    refresher.refresh(checkpoint);
  }

  private void refresh(boolean isRequested, LoadProgress progress) {
    synchronized (reading) {
      GraphVersion latest = latest();
      if (latest == null) {
        throw new HgJoinException("The graph was closed during its refresh.");
      }
      Instant start = Instant.now();
      if (!isRequested && isUnchanged(latest)) {
        latest.note(new Check(start, null));
        return;
      }
      GraphVersion next;
      try {
        SourceReader from = Objects.requireNonNull(reader);
        Thread.currentThread().setContextClassLoader(from.drivers());
        next = new SteadyRead(from, latest, progress).read(lastNumber + 1, rest(isRequested));
      } catch (RuntimeException | Error e) {
        String reason = explain(e);
        noteForAll(new Check(start, reason));
        throw new HgJoinException("The refresh failed, and the old version stays. " + reason, e);
      }
      lastNumber = next.number();
      moveAllTo(next);
      announce();
    }
  }

  /** After a failure the files prove nothing: it may have been for want of memory. */
  private static boolean isUnchanged(GraphVersion version) {
    return version.lastCheck().error() == null
        && !version.hasRead(Beyond.DATABASE)
        && !version.opened().hasChanged();
  }

  /** Whoever asks for a refresh has finished writing. The timer may come in the middle. */
  private Duration rest(boolean isRequested) {
    Duration interval = interval();
    return isRequested || interval == null
        ? SteadyRead.LEAST_REST
        : Comparators.max(
            SteadyRead.LEAST_REST, Comparators.min(interval.dividedBy(2), SteadyRead.MOST_REST));
  }

  private static String explain(Throwable failure) {
    String reason = failure instanceof HgJoinException ? failure.getMessage() : failure.toString();
    return Throwables.getRootCause(failure) instanceof OutOfMemoryError
        ? reason + " A refresh needs room for two versions."
        : String.valueOf(reason);
  }

  private synchronized void moveAllTo(GraphVersion version) {
    seats.forEach(seat -> seat.version = version);
  }

  private synchronized void noteForAll(Check check) {
    seats.forEach(seat -> Objects.requireNonNull(seat.version).note(check));
  }

  private void announce() {
    for (Seat seat : List.copyOf(seats)) {
      seat.listeners.forEach(OpenGraph.Listener::versionChanged);
    }
  }

  private synchronized @Nullable GraphVersion latest() {
    return seats.stream()
        .map(seat -> seat.version)
        .max(Comparator.comparingLong(GraphVersion::number))
        .orElse(null);
  }

  /** The shortest that any user has asked for. */
  private synchronized @Nullable Duration interval() {
    return seats.stream()
        .map(seat -> seat.interval)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private static <T> Set<T> weakSet() {
    return Collections.newSetFromMap(new MapMaker().concurrencyLevel(1).weakKeys().makeMap());
  }
}
