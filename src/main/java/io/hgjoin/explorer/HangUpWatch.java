package io.hgjoin.explorer;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.HttpChannel;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Cancels a request's work when the browser hangs up, as it does on Stop, on leaving a view, and on
 * closing the tab. Jetty reads nothing while a handler runs, so it would notice only on writing.
 * Start this after the request's body has been read, and close it before the response ends.
 */
final class HangUpWatch implements AutoCloseable {
  private static final long PERIOD_MILLIS = 50;

  private final EndPoint socket;
  private final Scheduler scheduler;
  private final Runnable cancel;
  private boolean isClosed;

  HangUpWatch(HttpChannel channel, Runnable cancel) {
    socket = channel.getEndPoint();
    scheduler = channel.getScheduler();
    this.cancel = cancel;
    scheduler.schedule(this::check, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  private synchronized void check() {
    if (isClosed) {
      return;
    }
    if (hasHungUp()) {
      socket.close();
      cancel.run();
    }
    scheduler.schedule(this::check, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** No browser sends another request before it has this one's answer, so a byte counts too. */
  private boolean hasHungUp() {
    try {
      return !socket.isOpen() || socket.fill(BufferUtil.allocate(1)) != 0;
    } catch (IOException e) {
      return true;
    }
  }

  @Override
  public synchronized void close() {
    isClosed = true;
  }
}
