package io.hgjoin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.list.TagLists;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is saved comes back. */
class IndexFileTest {
  @TempDir Path folder;

  @Test
  void savedIndexAnswersAsTheOneInMemory() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      Graph graph = RandomGraphs.of(random, round % 10 == 0 ? 20_000 : 100);
      GraphIndex index = RandomIndexes.of(random, graph);
      GraphIndex saved = RandomIndexes.saved(index, List.of(Set.copyOf(graph.edgeTypeNames())));
      assertThat(Contents.of(saved)).isEqualTo(Contents.of(GraphIndex.of(graph)));
      assertThat(saved.indexBytes()).isEqualTo(index.indexBytes());
      assertThat(saved.approximateCount()).isEqualTo(index.approximateCount());
      for (Tag tag : index.graph().tags()) {
        assertThat(TagLists.of(saved, tag).intervalCount())
            .isEqualTo(TagLists.of(index, tag).intervalCount());
      }
    }
  }

  @Test
  void graphWithNoNodesIsSaved() {
    GraphIndex saved = RandomIndexes.saved(GraphIndex.of(new GraphBuilder().build()), List.of());
    assertThat(saved.graph().nodeCount()).isZero();
    assertThat(saved.graph().nodesWithId("x")).isEmpty();
  }

  @Test
  void everyReleaseOpensFormatOne() throws URISyntaxException {
    Path fixture = Path.of(getClass().getResource("format-1.hgj").toURI());
    try (IndexFile file = IndexFile.open(fixture, LabelBudget.DEFAULT)) {
      assertThat(file.origin()).isEqualTo(Railway.ORIGIN);
      assertThat(file.index().approximateCount()).isPositive();
      assertThat(file.index().savedVia()).hasSize(2);
      assertThat(file.index().graph().nodesWithId("Gåre-駅17")).containsExactly(17);
      assertThat(Contents.of(file.index())).isEqualTo(Contents.of(GraphIndex.of(Railway.graph())));
    }
  }

  @Test
  void savingASavedIndexGivesTheSameBytes() throws IOException {
    Path first = folder.resolve("first.hgj");
    Path second = folder.resolve("second.hgj");
    Railway.save(first);
    try (IndexFile file = IndexFile.open(first, LabelBudget.DEFAULT)) {
      IndexFile.write(second, file.index(), file.origin(), List.of(), IndexFile.Progress.NONE);
    }
    assertThat(Files.mismatch(first, second)).isEqualTo(-1);
  }

  @Test
  void savedViaLabelsAreUsedRatherThanBuiltAgain() {
    GraphIndex saved = RandomIndexes.saved(GraphIndex.of(Railway.graph()), List.of(Set.of("ends")));
    assertThat(saved.savedVia().values()).containsExactly(saved.via(Set.of("ends ")));
  }

  @Test
  void readingAClosedFileIsAnErrorAndNoCrash() {
    Path path = folder.resolve("railway.hgj");
    Railway.save(path);
    IndexFile file = IndexFile.open(path, LabelBudget.DEFAULT);
    assertThat(file.index().reaches(23, 0)).isTrue();
    file.close();
    assertThatThrownBy(() -> file.index().reaches(23, 0))
        .hasMessageContaining("railway.hgj: the graph was closed");
  }
}
