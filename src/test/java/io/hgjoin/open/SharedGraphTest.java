package io.hgjoin.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.IndexFile;
import io.hgjoin.testing.Eventually;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who sees which version, and when the source is read. */
@Timeout(120)
class SharedGraphTest {
  @TempDir Path folder;
  private Path source;

  @BeforeEach
  void writeSource() {
    source = folder.resolve("links.csv");
    write(1);
  }

  @Test
  void refreshReachesThoseWhoCameBeforeAndAfterAChange() {
    try (OpenGraph early = open()) {
      write(2);
      try (OpenGraph late = open();
          OpenGraph beside = early.share()) {
        assertThat(List.of(edges(early), edges(beside), edges(late))).containsExactly(1, 1, 2);
        write(3);
        late.refresh(() -> {});
        assertThat(early.version()).isSameAs(late.version()).isSameAs(beside.version());
        assertThat(edges(early)).isEqualTo(3);
        assertThat(early.version().number()).isEqualTo(3);
      }
    }
  }

  @Test
  void pathWithADotNamesTheSameGraph() {
    Path dotted = folder.resolve(".").resolve(source.getFileName());
    try (OpenGraph plain = open();
        OpenGraph other = OpenGraph.open(dotted, Map.of(), 1, LoadProgress.NONE)) {
      write(2);
      other.refresh(() -> {});
      assertThat(edges(plain)).isEqualTo(2);
    }
  }

  @Test
  void timerLeavesUnchangedFilesAloneAndEndsWithThoseWhoWantIt() throws Exception {
    try (OpenGraph plain = open()) {
      try (OpenGraph timed = open("5ms")) {
        Instant loaded = timed.version().loadedAt();
        Eventually.holds("a check", () -> timed.version().lastCheck().at().isAfter(loaded));
        assertThat(timed.version().number()).isOne();
        write(2);
        Eventually.holds("the change shows", () -> edges(plain) == 2);
        assertThat(Eventually.refreshers()).singleElement().matches(Thread::isDaemon);
      }
      Eventually.holds("the timer ends", () -> Eventually.refreshers().isEmpty());
    }
    open("1d").close();
    assertThat(Eventually.refreshers()).isEmpty();
  }

  @Test
  void timerReportsAFailureAndRecoversWhileNewFollowersJoin() throws Exception {
    try (OpenGraph timed = open("5ms")) {
      Files.delete(source);
      Eventually.holds("the failure shows", () -> timed.version().lastCheck().error() != null);
      try (OpenGraph next = open("5ms")) {
        assertThat(edges(next)).isOne();
      }
      write(2);
      Eventually.holds("the change shows", () -> edges(timed) == 2);
      assertThat(timed.version().lastCheck().error()).isNull();
    }
  }

  @Test
  void fileAddedToAFolderIsFollowed() throws Exception {
    try (OpenGraph graph = OpenGraph.open(folder, Map.of("refresh", "5ms"), 1, LoadProgress.NONE)) {
      Files.writeString(folder.resolve("more.csv"), "source,target\nx,y\n");
      Eventually.holds("the file shows", () -> edges(graph) == 2);
    }
  }

  @Test
  void requestsDuringARoundShareTheNextAndNeverTakeThatOne() throws Exception {
    Semaphore begun = new Semaphore(0);
    Semaphore allowed = new Semaphore(0);
    AtomicInteger ended = new AtomicInteger();
    Refresher refresher =
        new Refresher(
            (isRequested, progress) -> {
              begun.release();
              allowed.acquireUninterruptibly();
              ended.incrementAndGet();
            },
            () -> null);
    ExecutorService threads = Executors.newCachedThreadPool();
    Future<?> first = threads.submit(() -> refresher.refresh(() -> {}));
    begun.acquire();
    List<Future<Integer>> later = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      CountDownLatch asked = new CountDownLatch(1);
      later.add(
          threads.submit(
              () -> {
                refresher.refresh(asked::countDown);
                return ended.get();
              }));
      asked.await();
    }
    allowed.release();
    first.get();
    begun.acquire();
    assertThat(later).noneMatch(Future::isDone);
    allowed.release(later.size());
    for (Future<Integer> rounds : later) {
      assertThat(rounds.get()).isEqualTo(2);
    }
    threads.shutdown();
    refresher.stop();
    assertThat(ended).hasValue(2);
  }

  /** The first read finds half a file, which is valid or is not. */
  @ParameterizedTest
  @ValueSource(strings = {"source,target\nn0,n1\n", "source,target\nn0,\"n"})
  void fileThatChangesWhileItIsReadIsReadAgain(String half) throws IOException {
    Files.writeString(source, half);
    AtomicBoolean isWritten = new AtomicBoolean();
    LoadProgress writer =
        (read, total) -> {
          if (!isWritten.getAndSet(true)) {
            write(5);
          }
        };
    try (OpenGraph graph = OpenGraph.open(source, Map.of("refresh", "1h"), 1, writer)) {
      assertThat(edges(graph)).isEqualTo(5);
      assertThat(graph.version().opened().hasChanged()).isFalse();
    }
  }

  @Test
  void replacedIndexIsFollowedUnlessAnyByteOfItIsDamaged() throws IOException {
    Path saved = folder.resolve("links.hgj");
    save(saved);
    try (OpenGraph graph = OpenGraph.open(saved, Map.of(), 1, LoadProgress.NONE)) {
      write(20_000);
      save(saved);
      graph.refresh(() -> {});
      assertThat(edges(graph)).isEqualTo(20_000);

      byte[] bytes = Files.readAllBytes(saved);
      bytes[bytes.length / 2] ^= 1;
      Files.delete(saved);
      Files.write(saved, bytes);
      assertThatThrownBy(() -> graph.refresh(() -> {})).hasMessageContaining("damaged");
      assertThat(graph.index().reaches(0, 20_000)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "30S, PT30S", "5 min, PT5M", "5m, PT5M", "2h, PT2H", "1d, PT24H"})
  void intervalHasAUnit(String text, Duration interval) {
    assertThat(RefreshInterval.parse(Map.of("refresh", text))).isEqualTo(interval);
  }

  @ParameterizedTest
  @ValueSource(strings = {"30", "0s", "-1s", "1.5s", "true", "3 weeks", ""})
  void anythingElseIsNoInterval(String text) {
    assertThatThrownBy(() -> open(text)).hasMessageContaining("is not an interval");
  }

  private void save(Path file) {
    try (OpenGraph graph = open()) {
      graph.save(file, List.of(), IndexFile.Progress.NONE);
    }
  }

  /** A chain of so many edges. */
  private void write(int edges) {
    StringBuilder text = new StringBuilder("source,target\n");
    for (int i = 0; i < edges; i++) {
      text.append("n").append(i).append(",n").append(i + 1).append("\n");
    }
    try {
      Files.writeString(source, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int edges(OpenGraph graph) {
    return graph.index().graph().edgeCount();
  }

  private OpenGraph open() {
    return OpenGraph.open(source, Map.of(), 1, LoadProgress.NONE);
  }

  private OpenGraph open(String interval) {
    return OpenGraph.open(source, Map.of("refresh", interval), 1, LoadProgress.NONE);
  }
}
