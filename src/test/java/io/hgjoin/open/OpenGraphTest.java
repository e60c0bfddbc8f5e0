package io.hgjoin.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.IndexFile;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sharing, releasing, and noticing a change. */
class OpenGraphTest {
  @TempDir Path folder;
  private Path source;
  private Path saved;

  @BeforeEach
  void writeSource() throws IOException {
    source = Files.writeString(folder.resolve("a.xml"), "<a><b id='x'/><c to='x'/></a>");
    saved = folder.resolve("a.hgj");
  }

  @Test
  void usersWhoComeAtOnceShareOneLoad() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Callable<OpenGraph> opening = () -> open(source, Map.of("planner", "calcite"));
    List<Future<OpenGraph>> graphs = threads.invokeAll(Collections.nCopies(8, opening));
    threads.shutdown();
    try (OpenGraph last = open(source, Map.of("types", "INFER"))) {
      for (Future<OpenGraph> graph : graphs) {
        assertThat(graph.get().index()).isSameAs(last.index());
        graph.get().close();
      }
    }
  }

  @Test
  void otherOptionsGiveAnotherGraph() {
    try (OpenGraph usual = open(source);
        OpenGraph small = open(source, Map.of("labelBudget", "1"))) {
      assertThat(usual.index().approximateCount()).isZero();
      assertThat(small.index().approximateCount()).isPositive();
    }
  }

  @Test
  void graphIsReleasedWithItsLastUserOnly() {
    save(source);
    OpenGraph first = open(saved);
    OpenGraph second = open(saved);
    GraphIndex index = first.index();
    first.close();
    first.close();
    assertThat(index.reaches(0, 1)).isTrue();
    second.close();
    assertThatThrownBy(() -> index.reaches(0, 1)).hasMessageContaining("was closed");
    try (OpenGraph third = open(saved)) {
      assertThat(third.index().reaches(0, 1)).isTrue();
    }
  }

  @Test
  void graphThatNobodyClosesIsStillCollected() {
    WeakReference<GraphIndex> index = new WeakReference<>(open(source).index());
    System.gc();
    assertThat(index.get()).isNull();
  }

  @Test
  void newUserSeesAChangedSourceAndAnOldOneDoesNot() throws IOException {
    try (OpenGraph before = open(source)) {
      Files.writeString(source, "<a/>");
      try (OpenGraph after = open(source)) {
        assertThat(before.index().graph().nodeCount()).isEqualTo(3);
        assertThat(after.index().graph().nodeCount()).isEqualTo(1);
      }
    }
  }

  @Test
  void sourceReplacedByOneOfTheSameSizeAndTimeIsSeen() throws IOException {
    save(source);
    try (OpenGraph before = open(source)) {
      replaceKeepingItsTime(Files.readString(source).replace('x', 'y'));
      try (OpenGraph after = open(source);
          OpenGraph index = open(saved)) {
        assertThat(before.index().graph().nodesWithId("x")).containsExactly(1);
        assertThat(after.index().graph().nodesWithId("y")).containsExactly(1);
        assertThat(index.warnings()).anyMatch(line -> line.contains("has changed"));
      }
    }
  }

  @Test
  void copyOfTheSourceIsNoChangeToItsIndex() throws IOException {
    save(source);
    replaceKeepingItsTime(Files.readString(source));
    try (OpenGraph index = open(saved)) {
      assertThat(index.warnings()).isEmpty();
    }
  }

  private void replaceKeepingItsTime(String text) throws IOException {
    Path other = Files.writeString(folder.resolve("other"), text);
    Files.setLastModifiedTime(other, Files.getLastModifiedTime(source));
    Files.move(other, source, StandardCopyOption.REPLACE_EXISTING);
  }

  @Test
  void newUserSeesAReplacedIndexAndAnOldOneDoesNot() throws IOException {
    save(source);
    try (OpenGraph before = open(saved)) {
      save(Files.writeString(folder.resolve("b.xml"), "<a/>"));
      try (OpenGraph after = open(saved)) {
        assertThat(before.index().graph().nodesWithId("x")).containsExactly(1);
        assertThat(after.index().graph().nodeCount()).isEqualTo(1);
      }
    }
  }

  @Test
  void savedIndexWarnsOnceItsSourceHasChangedButNotWhereItIsGone() throws IOException {
    save(source);
    assertThat(warnings()).isEmpty();
    Files.writeString(source, "<a><b id='y'/><c to='y'/></a>");
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    assertThat(warnings()).singleElement().asString().contains(source + " has changed");
    Files.delete(source);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void changedDtdCountsAsAChangedSource() throws IOException {
    Path dtd = Files.writeString(folder.resolve("a.dtd"), "<!ATTLIST b id ID #IMPLIED>");
    save(Files.writeString(source, "<!DOCTYPE a SYSTEM 'a.dtd'><a><b id='x'/></a>"));
    assertThat(warnings()).isEmpty();
    Files.writeString(dtd, "<!ATTLIST b key ID #IMPLIED>");
    assertThat(warnings()).hasSize(1);
  }

  @Test
  void fileAddedToAFolderCountsButTheIndexItselfDoesNot() throws IOException {
    save(folder);
    assertThat(warnings()).isEmpty();
    save(folder);
    assertThat(warnings()).isEmpty();
    Files.writeString(folder.resolve("b.xml"), "<b/>");
    assertThat(warnings()).hasSize(1);
  }

  @Test
  void savedIndexIsFoundByItsContentUnderAnyName() throws IOException {
    save(source);
    try (OpenGraph graph = open(Files.move(saved, folder.resolve("backup.bin")))) {
      assertThat(graph.index().graph().nodeCount()).isEqualTo(3);
    }
  }

  @Test
  void optionThatWouldChangeASavedGraphIsRefused() {
    save(source);
    open(saved, Map.of("types", "infer")).close();
    assertThatThrownBy(() -> open(saved, Map.of("types", "text")))
        .hasMessageContaining("saved without types, and types=text cannot change it");
  }

  @Test
  void budgetAlsoHoldsForASavedIndex() {
    save(source);
    try (OpenGraph graph = open(saved, Map.of("labelBudget", "8"))) {
      assertThat(graph.index().indexBytes()).isLessThanOrEqualTo(8);
      assertThat(graph.index().reaches(2, 1)).isTrue();
    }
  }

  private List<String> warnings() {
    try (OpenGraph graph = open(saved)) {
      return graph.warnings();
    }
  }

  private void save(Path from) {
    try (OpenGraph graph = open(from)) {
      graph.save(saved, List.of(), IndexFile.Progress.NONE);
    }
  }

  private static OpenGraph open(Path path) {
    return open(path, Map.of());
  }

  private static OpenGraph open(Path path, Map<String, String> options) {
    return OpenGraph.open(path, options, 1, LoadProgress.NONE);
  }
}
