package io.hgjoin.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.LineChart;
import io.hgjoin.bench.report.MarkdownTable;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import picocli.CommandLine;

/** The tables and charts. */
class ReportTest {
  private static final Time FAST = Time.of(0.0012345);
  private static final Time TIME_OUT = new Time(30, true);

  @Test
  void timeOutAndItsRatioAreShownAsBounds() {
    MarkdownTable table = new MarkdownTable("Query", "Rows:", "Ours:", "Theirs:", "Ratio:");
    table.add("q", 1234L, FAST, TIME_OUT, TIME_OUT.ratio(FAST));
    assertThat(table.toString())
        .isEqualTo(
            """
            | Query |  Rows |    Ours | Theirs |     Ratio |
            | ----- | ----: | ------: | -----: | --------: |
            | q     | 1,234 | 1.23 ms | > 30 s | > 24,300× |
            """);
  }

  @Test
  void figureIsXmlWithAMarkForEachTimeAndSeries(@TempDir Path folder) throws Exception {
    DotChart dots = new DotChart("a < b & c");
    dots.add("q", "ours", FAST);
    dots.add("q", "theirs", TIME_OUT);
    LineChart lines = new LineChart("growth", "factor").logX();
    lines.add("ours", 0.1, FAST);
    lines.add("ours", 1, TIME_OUT);
    Path file = folder.resolve("new/figure.svg");
    CommandLine.populateCommand(new Figure(), "--svg", file.toString()).write(List.of(dots, lines));

    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(4 + 3);
    assertThat(svg.getDocumentElement().getTextContent()).contains("a < b & c", "1 ms", "100 s");
  }
}
