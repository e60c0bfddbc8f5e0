package io.hgjoin.builder;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.array.IntPile;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flat columns give back what the builder was given. */
class GraphBuilderTest {
  @ParameterizedTest
  @CsvSource({
    "1 -2 0, BIGINT",
    "9223372036854775807, BIGINT",
    "9223372036854775808, VARCHAR",
    "1 2.50 .5, DECIMAL",
    "1 2e3, DOUBLE",
    "0.1234567890123456789, DOUBLE",
    "1 007, VARCHAR",
    "1 +2, VARCHAR",
    "1., VARCHAR",
    "1e999, VARCHAR",
    "NaN, VARCHAR"
  })
  void typeIsTheNarrowestThatHoldsEveryValue(String values, ColumnType type) {
    assertThat(column(values.split(" ")).type()).isEqualTo(type);
  }

  @Test
  void numbersKeepTheirValues() {
    assertThat(column("-9223372036854775808").get(0)).isEqualTo(Long.MIN_VALUE);
    Column decimals = column("-.5", "12", "0.125");
    assertThat(IntStream.range(0, 3).mapToObj(row -> "" + decimals.get(row)))
        .containsExactly("-0.500", "12.000", "0.125");
  }

  @Test
  void emptyTextIsNullOnlyAmongNumbers() {
    assertThat(column("", "1.5").get(0)).isNull();
    assertThat(column("", "1.5").get(1)).isEqualTo(new BigDecimal("1.5"));
    assertThat(column("", "x").get(0)).isEqualTo("");
  }

  @Test
  void denseAndSparseColumnsAgreeWithAnArray() {
    Random random = new Random(2);
    for (double share : new double[] {0, 0.02, 0.5, 1}) {
      String[] values = new String[3_000];
      for (int row = 0; row < values.length; row++) {
        values[row] = random.nextDouble() < share ? "é😀x".repeat(random.nextInt(40)) : null;
      }
      Column column = column(values);
      assertThat(IntStream.range(0, values.length).mapToObj(column::get))
          .containsExactly((Object[]) values);
      String wanted = "é😀x".repeat(7);
      assertThat(column.rowsEqualTo(wanted))
          .isEqualTo(
              IntStream.range(0, 3_000).filter(r -> Objects.equals(values[r], wanted)).toArray());
    }
  }

  @Test
  void edgesKeepTheirOrderTypesAndValuesOnAnyNumberOfThreads() {
    Random random = new Random(3);
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, 1_000).forEach(node -> builder.addNode("t" + node % 3));
    List<List<Integer>> expected = new ArrayList<>();
    for (int i = 0; i < 120_000; i++) {
      List<Integer> edge = List.of(random.nextInt(1_000), random.nextInt(1_000), i % 4, i);
      builder
          .edges()
          .column("n")
          .add(builder.addEdge(edge.get(0), edge.get(1), "" + i % 4), "" + i);
      expected.add(edge);
    }
    expected.sort(Comparator.comparing(edge -> edge.get(0)));
    Graph graph = builder.build(LoadReport.NONE, true, 3);
    List<List<Integer>> actual = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      assertThat(graph.tags().get(node % 3).nodes().get(graph.rowOf().get(node))).isEqualTo(node);
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        int value = (int) graph.edgeColumns().get(0).getLong(e);
        actual.add(List.of(node, graph.edgeTargets().get(e), graph.edgeTypes().get(e), value));
      }
    }
    assertThat(actual).isEqualTo(expected);
  }

  @Test
  void pileHoldsItsValuesAcrossChunksOfEverySize() {
    IntPile pile = new IntPile();
    int[] values = new Random(4).ints(1_700_000).toArray();
    IntStream.of(values).forEach(pile::add);
    assertThat(IntStream.range(0, values.length).filter(i -> pile.get(i) != values[i])).isEmpty();
    assertThat(pile.drain()).isEqualTo(values);
  }

  private static Column column(String... values) {
    GraphBuilder builder = new GraphBuilder();
    ColumnBuilder column = builder.tag("t").column("c");
    for (String value : values) {
      int node = builder.addNode("t");
      if (value != null) {
        column.add(node, value);
      }
    }
    return builder.build().tags().get(0).columns().get(0);
  }
}
