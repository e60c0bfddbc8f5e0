package io.hgjoin.open;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.UnixOperatingSystemMXBean;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.IndexFile;
import io.hgjoin.testing.Eventually;
import io.hgjoin.testing.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Refreshes by the thousand, and past the heap, each in a JVM with a small one. */
@Tag("slow")
@Timeout(600)
class RefreshStressIT {
  private static final int READERS = 8;
  private static final int REFRESHES = 1000;
  private static final int NODES = 16;

  /** Each version is this large, so that the heap could not hold them all. */
  private static final int BALLAST = 1 << 17;

  private static final String CLOSURE =
      "SELECT s.version, a.edition, a.id, b.id FROM n a, n b, hgjoin.status s WHERE a.node REACHES b.node";

  @TempDir Path folder;

  @Test
  void eachAnswerIsOfOneVersionAndNothingPilesUp() throws Exception {
    run(Readers.class);
  }

  @Test
  void sourceThatOutgrowsTheHeapLeavesTheOldVersion() throws Exception {
    run(Outgrown.class);
  }

  @Test
  void fileThatChangesDuringEveryReadIsNeverPublished() throws IOException {
    Path source = Files.writeString(folder.resolve("links.csv"), "source,target\na,b\n");
    LoadProgress writer =
        (read, total) -> {
          try {
            Files.setLastModifiedTime(source, FileTime.from(Instant.now()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThatThrownBy(() -> OpenGraph.open(source, Map.of("refresh", "1h"), 1, writer))
        .hasMessageContaining("kept changing");
  }

  private void run(Class<?> main) throws IOException, InterruptedException {
    List<String> command = Jvm.command("96m", main, folder.toString());
    command.add(1, "-XX:TieredStopAtLevel=1");
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.waitFor()).as(output).isZero();
      System.out.print(output);
    } finally {
      child.destroyForcibly();
    }
  }

  /** What the process holds after a collection. */
  private record Usage(long heap, int threads, long files, long mappings) {
    static Usage now() throws InterruptedException {
      System.gc();
      // The mappings of what was collected are ended by another thread.
      Thread.sleep(200);
      System.gc();
      return new Usage(
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
          ManagementFactory.getThreadMXBean().getThreadCount(),
          ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
              ? unix.getOpenFileDescriptorCount()
              : 0,
          ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
              .filter(pool -> pool.getName().equals("mapped"))
              .mapToLong(BufferPoolMXBean::getCount)
              .sum());
    }
  }

  /** Eight threads query, while the main one writes edition after edition and refreshes. */
  static final class Readers {
    private static final AtomicInteger PUBLISHED = new AtomicInteger(1);
    private static volatile boolean isOver;

    public static void main(String[] arguments) throws Exception {
      Path source = Path.of(arguments[0], "graph");
      write(source, 1);
      ExecutorService threads = Executors.newFixedThreadPool(READERS, Readers::daemon);
      try (Connection admin = DriverManager.getConnection("jdbc:hgjoin:" + source)) {
        List<Future<Integer>> readers = new ArrayList<>();
        for (int i = 0; i < READERS; i++) {
          Connection own = DriverManager.getConnection("jdbc:hgjoin:" + source);
          boolean prepares = i % 2 == 0;
          readers.add(threads.submit(() -> read(own, prepares)));
        }
        refresh(admin, source, REFRESHES / 5);
        Usage early = Usage.now();
        refresh(admin, source, REFRESHES - REFRESHES / 5);
        Usage late = Usage.now();
        isOver = true;
        for (Future<Integer> editionsSeen : readers) {
          assertThat(editionsSeen.get()).isGreaterThan(REFRESHES / 50);
        }
        System.out.println(early + " then " + late);
        assertThat(late.heap()).isLessThan(early.heap() + 16 * BALLAST);
        assertThat(late.threads()).isLessThanOrEqualTo(early.threads() + 2);
        assertThat(late.files()).isLessThanOrEqualTo(early.files() + 2);
        assertThat(late.mappings()).isZero();
      }
      assertThat(Eventually.refreshers()).isEmpty();
    }

    private static Thread daemon(Runnable work) {
      Thread thread = new Thread(work);
      thread.setDaemon(true);
      return thread;
    }

    private static void refresh(Connection admin, Path source, int times) throws Exception {
      for (int i = 0; i < times; i++) {
        int edition = PUBLISHED.get() + 1;
        write(source, edition);
        assertThat(rows(admin, "REFRESH GRAPH").get(0)).startsWith(edition + ",");
        PUBLISHED.set(edition);
      }
    }

    /** Returns how many editions it saw. */
    private static int read(Connection connection, boolean prepares) throws Exception {
      int last = 0;
      int seen = 0;
      try (connection;
          PreparedStatement prepared = connection.prepareStatement(CLOSURE)) {
        while (!isOver) {
          int least = Math.max(last, PUBLISHED.get());
          List<String> answer =
              prepares ? rows(prepared.executeQuery()) : rows(connection, CLOSURE);
          int edition = Integer.parseInt(answer.get(0).split(",", -1)[0]);
          assertThat(edition).isGreaterThanOrEqualTo(least);
          assertThat(new HashSet<>(answer)).hasSize(answer.size()).isEqualTo(closure(edition));
          seen += edition > last ? 1 : 0;
          last = edition;
          // Planning for each version costs more than making it, and would starve the writer.
          Thread.sleep(50);
        }
      }
      return seen;
    }

    /** Most editions are renamed into place; some are saved indexes, and some overwrite. */
    private static void write(Path source, int edition) throws IOException {
      StringBuilder text = new StringBuilder("<g>");
      int[][] targets = targets(edition);
      for (int node = 0; node < NODES; node++) {
        text.append(
            "<n id='n%d' edition='%d' a='n%d' b='n%d'/>"
                .formatted(node, edition, targets[node][0], targets[node][1]));
      }
      text.append("<ballast>").append("x".repeat(BALLAST)).append("</ballast></g>");
      if (edition % 20 == 10) {
        Files.writeString(source, text);
        return;
      }
      Path draft = Files.writeString(source.resolveSibling("draft.xml"), text);
      if (edition % 10 == 5) {
        try (OpenGraph graph = OpenGraph.open(draft, Map.of(), 1, LoadProgress.NONE)) {
          draft = source.resolveSibling("draft.hgj");
          graph.save(draft, List.of(), IndexFile.Progress.NONE);
        }
      }
      // It has rested long enough, so the refresh need not wait for it.
      Files.setLastModifiedTime(draft, FileTime.fromMillis(System.currentTimeMillis() - 60_000));
      Files.move(draft, source, StandardCopyOption.ATOMIC_MOVE);
    }

    private static int[][] targets(int edition) {
      Random random = new Random(edition);
      int[][] targets = new int[NODES][];
      for (int node = 0; node < NODES; node++) {
        targets[node] = random.ints(2, Math.max(0, node - 2), NODES).toArray();
      }
      return targets;
    }

    /** The rows that an edition must give, by a search from each node. */
    private static Set<String> closure(int edition) {
      int[][] targets = targets(edition);
      Set<String> rows = new HashSet<>();
      for (int from = 0; from < NODES; from++) {
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
          for (int to : targets[open.pop()]) {
            if (rows.add(edition + "," + edition + ",n" + from + ",n" + to)) {
              open.push(to);
            }
          }
        }
      }
      return rows;
    }
  }

  /** Leaves its connection open, since the timer must not keep the JVM alive. */
  static final class Outgrown {
    public static void main(String[] arguments) throws IOException, SQLException {
      Path source = Path.of(arguments[0], "links.csv");
      write(source, 1);
      Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + source + ";refresh=1h");
      String state = "SELECT edges, version, error FROM hgjoin.summary, hgjoin.status";
      assertThat(rows(connection, state)).containsExactly("1,1,null");
      write(source, 3_000_000);
      assertThatThrownBy(() -> rows(connection, "REFRESH GRAPH")).hasMessageContaining("-Xmx");
      assertThat(rows(connection, state).get(0)).startsWith("1,1,").contains("two versions");
      write(source, 2);
      rows(connection, "REFRESH GRAPH");
      assertThat(rows(connection, state)).containsExactly("2,2,null");
    }

    private static void write(Path source, int edges) throws IOException {
      try (Writer out = Files.newBufferedWriter(source)) {
        out.write("source,target\n");
        for (int i = 0; i < edges; i++) {
          out.write("from-" + i + ",to-" + i + "\n");
        }
      }
    }
  }
}
