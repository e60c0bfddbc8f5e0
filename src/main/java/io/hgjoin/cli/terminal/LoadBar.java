package io.hgjoin.cli.terminal;

import io.hgjoin.load.option.LoadProgress;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, for a load that takes over a second. It leaves no trace. */
public final class LoadBar implements LoadProgress, AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final int WIDTH = 72;
  private static final int REDRAW_MILLIS = 200;

  private final Streams streams;
  private final String task;
  private final String afterwards;
  private final long started = System.nanoTime();
  private @Nullable ProgressBar bar;

  public LoadBar(Streams streams) {
    this(streams, "Loading", "indexing");
  }

  /** A bar for another task, which names what follows once its bytes are done. */
  public LoadBar(Streams streams, String task, String afterwards) {
    this.streams = streams;
    this.task = task;
    this.afterwards = afterwards;
  }

  @Override
  public void update(long bytesRead, long bytesTotal) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - started);
    if (bar == null && streams.errIsTerminal() && elapsed.compareTo(PATIENCE) > 0) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(bytesTotal)
              .startsFrom(bytesRead, elapsed)
              .setUnit(" MB", 1 << 20)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setConsumer(new Line())
              .build();
    }
    if (bar != null) {
      bar.maxHint(bytesTotal).stepTo(bytesRead);
      bar.setExtraMessage(bytesRead < bytesTotal ? "" : afterwards);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  private final class Line implements ProgressBarConsumer {
    private boolean closed;

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String rendered) {
      if (!closed) {
        streams.err().append('\r').append(rendered).flush();
      }
    }

    @Override
    public synchronized void close() {
      accept(" ".repeat(WIDTH) + '\r');
      closed = true;
    }
  }
}
