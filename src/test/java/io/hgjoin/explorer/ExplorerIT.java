package io.hgjoin.explorer;

import static io.hgjoin.explorer.Samples.IDS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.explorer.client.SqlText;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.testing.Eventually;
import io.hgjoin.testing.Sketch;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** The explorer's page in a real browser, which all the tests share. */
@EnabledIf(
    value = "io.hgjoin.explorer.Chromium#isInstalled",
    disabledReason = "chromium and chromedriver are not on the PATH")
@Timeout(180)
class ExplorerIT {
  private static final String BOXES = ".box-title";

  @TempDir static Path downloads;
  private static Chromium page;
  private static Process packaged;

  /** The URL that the packaged jar printed for the sample platform. */
  private static String platform;

  @BeforeAll
  static void start() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = System.getProperty("hgjoin.jar");
    packaged =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                "explore",
                "sql-examples/platform.xml",
                "--no-browser")
            .redirectErrorStream(true)
            .start();
    page = new Chromium(downloads);
    platform = packaged.inputReader(UTF_8).readLine();
    assertThat(platform).startsWith("http://127.0.0.1:");
  }

  @AfterAll
  static void stop() {
    packaged.destroy();
    if (page != null) {
      page.close();
    }
  }

  @AfterEach
  void consoleHasNoComplaint() {
    assertThat(page.complaints()).isEmpty();
  }

  private static String editorWith(Object home, String sql) {
    return home + "#/sql?q=" + URLEncoder.encode(sql, UTF_8);
  }

  private static void assertReloadShowsTheSame(String selector) throws Exception {
    List<String> before = page.texts(selector);
    page.driver().navigate().refresh();
    page.settle(selector, before.get(0));
    assertThat(page.texts(selector)).isEqualTo(before);
  }

  @Test
  void overviewDrawsTheTagsInLightAndDark() throws Exception {
    page.driver().get(platform + "#/overview");
    page.settle(BOXES, "library");
    assertThat(page.texts(".legend > *")).contains("service", "library", "on a cycle");
    assertThat(page.texts(".arrow-label.cycle")).containsExactly("@calls 12");
    page.click(".box-text[title=database]");
    page.settle(".node-list", "ledger");
    assertThat(page.texts(".figures dt")).contains("engine", "@stores");
    assertReloadShowsTheSame(".node-list li, .totals dd");

    String background = "getComputedStyle(document.body).backgroundColor";
    Object first = page.evaluate(background);
    page.click(".theme");
    assertThat(page.evaluate(background)).isNotEqualTo(first);
  }

  @Test
  void nodeIsFoundByKeyboardExpandedAndNarrowed() throws Exception {
    page.driver().get(platform + "#/overview");
    page.settle("h1", "platform.xml");
    page.type("/", "CHECK", Keys.ENTER);
    page.settle("h1", "checkout");
    assertThat(page.texts(BOXES))
        .containsExactlyInAnyOrder(
            "checkout", "commerce", "web", "cart", "orders", "payments", "money");
    assertThat(page.texts(".statements .code"))
        .anyMatch(sql -> sql.contains("NODE_OF('service', 'checkout') REACHES node"));

    page.click(".expander[title='Draw what orders links to']");
    page.settle(BOXES, "mailer");
    page.click(".menu summary");
    page.click("[data-key='type @calls']");
    page.settle(".reach-out .total", "6 nodes");
    page.click(".depth option[value='1']");
    page.settle(".reach-out .total", "3 nodes");
    assertThat(page.texts(".reach-out .title")).containsExactly("cart", "orders", "payments");
    assertReloadShowsTheSame(BOXES + ", .title");

    page.driver().navigate().back();
    page.settle(".reach-out .total", "6 nodes");
    page.click(".reach-in .why-link");
    page.settle(".why .total", "1 edge");
  }

  @Test
  void pathIsDrawnWithItsEdgeTypes() throws Exception {
    page.driver().get(platform + "#/why");
    page.settle(".notice", "Choose two nodes");
    page.type("web", Keys.ENTER);
    page.settle(".notice", "Choose the other end");
    page.type("image-c", Keys.ENTER);
    page.settle(".why .total", "4 edges");
    assertThat(page.texts(BOXES))
        .containsExactly("web", "search", "catalog", "thumbnails", "image-codec");
    assertThat(page.texts(".arrow-label")).containsExactly("@calls", "@calls", "@uses", "@uses");
    assertReloadShowsTheSame(BOXES);
    page.click(".ends .square");
    page.settle(".notice", "One leads the other way");
    page.driver().get(page.driver().getCurrentUrl() + "&via=none");
    page.settle(".error", "no edge of type 'none'");
    assertThat(page.texts(".error")).noneMatch(text -> text.contains("Line"));
  }

  @Test
  void statementHasItsErrorsPlacePagesAPlanAndLinks() throws Exception {
    page.driver().get(platform + "#/sql");
    page.settle(".notice", "Run a statement");
    page.typeWithControl("a");
    page.type("SELECT a.node, b.nme FROM service a, library b");
    page.typeWithControl(Keys.ENTER);
    page.settle(".error", "Line 1, column 18");
    assertThat(page.texts(".editor .wrong")).containsExactly("nme");

    page.type(Keys.DELETE, Keys.DELETE, Keys.DELETE, "id", Keys.END, " ORDER BY 1, 2");
    page.click(".run");
    page.settle(".pager", "Rows 1–100");
    page.click("[aria-label='Next page']");
    page.settle(".pager", "Rows 101–110 of 110");
    assertReloadShowsTheSame(".rows td");
    page.click("[data-key=plan]");
    page.settle(".plan", "library");
    page.driver().navigate().back();
    page.settle(".pager", "Rows 101");
    page.click(".rows .node-link");
    page.settle("h1", "status-page");
  }

  @Test
  void stopLeavingTheViewAndClosingTheTabEachCancel() throws Exception {
    String firstTab = page.driver().getWindowHandle();
    try (Served served = Served.of(Sketch.of("a>b"))) {
      page.driver().switchTo().newWindow(WindowType.TAB);
      page.driver().get(editorWith(served.home, Served.ENDLESS));
      page.await(".status", "Running");
      assertCancels(() -> page.click(".stop"));
      page.settle(".notice", "Stopped");
      page.click(".run");
      assertCancels(() -> page.click("nav [href='#/why']"));
      page.driver().navigate().back();
      assertThat(page.complaints()).isEmpty();
      assertCancels(() -> page.driver().close());
    } finally {
      page.driver().switchTo().window(firstTab);
    }
  }

  private static void assertCancels(Runnable action) throws Exception {
    Eventually.holds("the statement runs", Served::runsAStatement);
    action.run();
    Eventually.holds("the statement ends", () -> !Served.runsAStatement());
  }

  @Test
  void markupQuotesAndFormulasStayText() throws Exception {
    try (Served served = Served.of(Samples.hostile())) {
      page.driver().get(served.home.toString());
      page.settle(BOXES, Samples.TAG);
      assertNoMarkup();
      page.type("/", "<img");
      page.settle("[role=option]", IDS.get(0));
      assertNoMarkup();
      page.type(Keys.ENTER);
      for (String id : IDS) {
        page.settle("h1", id);
        assertNoMarkup();
        page.click(".box:not(.main):last-of-type .box-text");
      }
      page.settle("h1", IDS.get(7));
      page.click(".menu summary");
      page.click(".options label:last-child");
      page.settle(".statements", "VIA");
      page.click(".reach-in .why-link");
      page.settle(".why .total", "5 edges");
      assertReloadShowsTheSame(BOXES);
      assertThat(page.texts(BOXES)).isEqualTo(IDS.subList(2, 8));
      assertThat(page.texts(".arrow-label")).containsOnly(Samples.TYPE);
      assertNoMarkup();
      page.click(".statement-head a");
      page.settle(".result-foot", "6 rows");
      assertThat(page.texts(".rows a.text")).isEqualTo(IDS.subList(2, 8));
      assertNoMarkup();

      String sql = "SELECT * FROM " + SqlText.name(Samples.TAG);
      page.driver().get(editorWith(served.home, sql));
      page.settle(".rows th", Samples.COLUMN);
      page.click(".save");
      Path saved = downloads.resolve("result.csv");
      Eventually.holds("it is saved", () -> Files.exists(saved) && Files.size(saved) > 0);
      assertThat(saved).content(UTF_8).contains("3,'=1+1\n", "4,'@SUM(A1)\n", IDS.get(8));
    }
  }

  private static void assertNoMarkup() {
    assertThat(page.texts("b, i, u, img:not(.brand img)")).isEmpty();
  }

  @Test
  void loadShowsItsProgressAndThenAHubSaysHowManyAreLeft() throws Exception {
    try (Served served = new Served()) {
      served.explorer.update(1 << 20, 4 << 20);
      page.driver().get(served.home + "#/node?at=hub:hub");
      page.await(".notice", "1.0 MB of 4.0 MB read");
      served.explorer.show(OpenGraph.of(GraphIndex.of(Samples.hub(100_000))), Map.of());
      page.settle(".box.rest", "99,993 more");
      page.click(".box.rest");
      page.settle(".box.rest", "99,983 more");
      assertThat(page.texts(BOXES)).hasSize(18);
      page.click(".reach-out [aria-label='Next page']");
      page.settle(".pager", "9–16 of 100,000");
    }
  }
}
