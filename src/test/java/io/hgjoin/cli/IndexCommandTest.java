package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.label.LabelBudget;
import io.hgjoin.store.IndexFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code hgjoin index}. */
class IndexCommandTest {
  @TempDir Path folder;
  private String source;
  private String saved;

  @BeforeEach
  void writeSource() throws IOException {
    String edges = "source,target,type\na,b,calls\nb,c,reads\nc,d,owns\n";
    source = Files.writeString(folder.resolve("links.csv"), edges).toString();
    saved = folder.resolve("links.hgj").toString();
  }

  @Test
  void savedIndexIsASourceThatWarnsWhenItsOwnHasChanged() throws IOException {
    CommandRun index = CommandRun.of("index", source, "--out", saved);
    assertThat(index.status()).isZero();
    assertThat(index.out()).startsWith("Saved " + saved + ": 4 nodes, 3 edges, ");
    String sql = "SELECT COUNT(*) AS n FROM vertex WHERE NODE_OF('a') REACHES node";
    assertThat(CommandRun.of("query", saved, "--format=csv", "-e", sql).out()).contains("3");
    Files.writeString(Path.of(source), "source,target\na,b\n");
    CommandRun stale = CommandRun.of("query", saved, "--format=csv", "-e", sql);
    assertThat(stale.out()).contains("3");
    assertThat(stale.err()).startsWith("warning: ").contains("links.csv has changed");
  }

  @Test
  void viaSetsCanBeAddedToASavedIndexInPlace() {
    assertThat(CommandRun.of("index", source, "--out", saved, "--via", "calls, reads").status())
        .isZero();
    assertThat(CommandRun.of("index", saved, "--out", saved, "--via", "owns").status()).isZero();
    try (IndexFile file = IndexFile.open(Path.of(saved), LabelBudget.DEFAULT)) {
      assertThat(file.index().savedVia()).hasSize(2);
      assertThat(file.origin().source()).isEqualTo(source);
    }
  }

  @Test
  void budgetIsMentionedWhereItApplies() {
    assertThat(CommandRun.of("index", source, "--out", saved).out()).doesNotContain("labelBudget");
    assertThat(CommandRun.of("index", source, "--out", saved, "-o", "labelBudget=8").out())
        .contains("2 of 4 labels are approximate");
  }

  @Test
  void unknownEdgeTypeSavesNothing() {
    CommandRun run = CommandRun.of("index", source, "--out", saved, "--via", "cals");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("Did you mean 'calls'?");
    assertThat(folder.toFile().list()).containsExactly("links.csv");
  }

  @Test
  void sourceCannotBeOverwrittenByMistake() {
    CommandRun run = CommandRun.of("index", source, "--out", source);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("does not end in .hgj");
  }

  @Test
  void missingFolderIsReportedBeforeTheLoad() {
    CommandRun run =
        CommandRun.of("index", "absent.xml", "--out", folder.resolve("no/a.hgj").toString());
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("its folder does not exist");
  }
}
