package io.hgjoin.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.bench.data.Dags;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.query.Closure;
import io.hgjoin.bench.query.Oracle;
import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.bench.query.Pattern.Vertex;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Walks;
import io.hgjoin.bench.rival.PlainTraversal;
import io.hgjoin.bench.rival.TwigStackD;
import io.hgjoin.graph.Graph;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.Twin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rivals, and what checks the benchmark's answers, against the twin on random input. */
class RivalsTest {
  private static final int SEEDS = 500;

  @Test
  void oracleAndTraversalAgreeWithTheTwin() throws Exception {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Graph graph = RandomGraphs.of(random, 30);
      Pattern pattern = anyPattern(random);
      Answer expected = bruteForce(graph, pattern);
      assertThat(new Oracle(graph).answer(new Query("q", Query.Kind.ROWS, pattern)))
          .as("seed %d", seed)
          .isEqualTo(expected);
      assertThat(new PlainTraversal(Walks.of(graph), pattern).run(Deadline.in(60)))
          .as("seed %d", seed)
          .isEqualTo(expected);
    }
  }

  @Test
  void twigStackDAgreesWithTheTwinOnDags() throws Exception {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Graph dag = Dags.thin(Dags.condense(RandomGraphs.of(random, 50)), random.nextDouble(), seed);
      Pattern twig = twig(random);
      assertThat(new TwigStackD(dag).prepare(twig).run(Deadline.in(60)))
          .as("seed %d", seed)
          .isEqualTo(bruteForce(dag, twig));
    }
  }

  @Test
  void closureCountsStarsAsTheTwinDoes() {
    Pattern star = Pattern.parse("a:a b:b c:c", "a>b c>a");
    for (int seed = 0; seed < SEEDS; seed++) {
      Graph graph = RandomGraphs.of(new Random(seed), 30);
      assertThat(new Closure(graph).count(star).longValueExact())
          .as("seed %d", seed)
          .isEqualTo(bruteForce(graph, star).rows());
    }
  }

  private static Pattern twig(Random random) {
    List<Vertex> vertices = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int v = 0, size = 2 + random.nextInt(3); v < size; v++) {
      vertices.add(new Vertex("v" + v, RandomGraphs.TAGS.get(random.nextInt(3)), null));
      if (v > 0) {
        edges.add(new Edge(random.nextInt(v), v, false));
      }
    }
    return new Pattern(vertices, edges);
  }

  /** A twig with edges turned round, made adjacent and added, and now and then an id. */
  private static Pattern anyPattern(Random random) {
    Pattern pattern = twig(random);
    int size = pattern.size();
    for (int extra = random.nextInt(3); extra > 0; extra--) {
      int from = random.nextInt(size);
      pattern.edges().add(new Edge(from, (from + 1 + random.nextInt(size - 1)) % size, false));
    }
    pattern
        .edges()
        .replaceAll(
            e -> random.nextBoolean() ? e : new Edge(e.to(), e.from(), random.nextInt(3) == 0));
    if (random.nextInt(5) == 0) {
      pattern.vertices().set(random.nextInt(size), new Vertex("id", "b", "n1"));
    }
    return pattern;
  }

  private static Answer bruteForce(Graph graph, Pattern pattern) {
    Twin twin = new Twin(graph);
    List<int[]> rows = List.of(new int[0]);
    for (Vertex vertex : pattern.vertices()) {
      int[] nodes = vertex.nodes(graph);
      rows =
          rows.stream()
              .flatMap(row -> Arrays.stream(nodes).mapToObj(node -> append(row, node)))
              .filter(row -> pattern.edges().stream().allMatch(edge -> holds(twin, edge, row)))
              .toList();
    }
    return new Answer(rows.size(), rows.stream().flatMapToInt(Arrays::stream).asLongStream().sum());
  }

  private static int[] append(int[] row, int node) {
    return IntStream.concat(Arrays.stream(row), IntStream.of(node)).toArray();
  }

  private static boolean holds(Twin twin, Edge edge, int[] row) {
    if (Math.max(edge.from(), edge.to()) >= row.length) {
      return true;
    }
    int from = row[edge.from()];
    return edge.isAdjacent()
        ? twin.linksTo(from, row[edge.to()])
        : twin.reaches(from, row[edge.to()]);
  }
}
