package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.LabellingScope;
import io.hgjoin.testing.Connections;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The labelling for a new set of VIA types stops on a cancel, and so does the wait for one. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancelledLabellingTest {
  private static final int NODES = 2_000;

  private final GraphIndex index = chain();

  private static GraphIndex chain() {
    GraphBuilder graph = new GraphBuilder();
    graph.addNode("v");
    for (int node = 1; node < NODES; node++) {
      graph.addEdge(node - 1, graph.addNode("v"), "next");
    }
    graph.addEdge(NODES - 1, 0, "back");
    return GraphIndex.of(graph.build());
  }

  @Test
  void labellingStopsAtAnyOfItsCheckpointsAndKeepsNothing() {
    AtomicInteger all = new AtomicInteger();
    LabellingScope.run(all::incrementAndGet, () -> chain().via(Set.of("next")));
    assertThat(all.get()).as("several passes, each with many").isGreaterThan(NODES / 20);
    for (int last : new int[] {1, all.get() / 2, all.get()}) {
      AtomicInteger left = new AtomicInteger(last);
      Runnable checkpoint =
          () -> {
            if (left.decrementAndGet() == 0) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(() -> LabellingScope.run(checkpoint, () -> index.via(Set.of("next"))))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(index.via(Set.of("next")).reaches(NODES - 1, 0)).isFalse();
  }

  /** The first statement labels as it is planned, and the second as it runs. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM v a, v b WHERE a.node = 0 AND a.node REACHES b.node VIA ('next')",
        "SELECT MAX(DISTANCE(0, node, ARRAY[CASE WHEN node >= 0 THEN 'next' ELSE 'back' END])) FROM v"
      })
  void statementStopsWhileAnotherSetIsLabelled(String sql) throws Exception {
    CompletableFuture<Void> started = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    Runnable stall =
        () -> {
          started.complete(null);
          released.join();
        };
    new Thread(() -> LabellingScope.run(stall, () -> index.via(Set.of("back")))).start();
    started.join();
    try (Connection connection = Connections.OURS.open(index);
        Statement statement = connection.createStatement()) {
      FutureTask<Object> query = new FutureTask<>(() -> rows(statement.executeQuery(sql)));
      new Thread(query).start();
      while (!query.isDone() && threadsInTheCache() < 2) {
        Thread.sleep(10);
      }
      statement.cancel();
      assertThatThrownBy(query::get).cause().hasMessage("The statement was cancelled.");
      released.complete(null);
      assertThat(rows(connection, sql)).containsExactly("" + (NODES - 1));
    } finally {
      released.complete(null);
    }
  }

  private static long threadsInTheCache() {
    return Thread.getAllStackTraces().values().stream()
        .filter(stack -> Arrays.toString(stack).contains("ViaCache.get("))
        .count();
  }
}
