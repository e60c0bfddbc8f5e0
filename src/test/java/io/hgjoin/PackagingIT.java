package io.hgjoin;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hgjoin.cli.CommandRun;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.load.Loader;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.Driver;
import java.time.Instant;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars and the launcher, used as their users use them. */
@Timeout(600)
class PackagingIT {
  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static final Path PLATFORM = ROOT.resolve("sql-examples/platform.xml");
  private static final String JAR = System.getProperty("hgjoin.jar");
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path folder;

  /** The README's first query, and what it says that this prints. */
  private record Readme(String command, String sql, String output) {
    static Readme read() throws IOException {
      Matcher blocks =
          Pattern.compile("(?s)```sh\n(\\./hgjoin query [^\"]*\"(.*?)\")\n```\\s*```\n(.*?)```")
              .matcher(Files.readString(ROOT.resolve("README.md")));
      assertThat(blocks.find()).isTrue();
      return new Readme(blocks.group(1), blocks.group(2), blocks.group(3));
    }
  }

  private CommandRun run(Path directory, String input, String... command)
      throws IOException, InterruptedException {
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("JAVA_OPTS", "-Xmx256m");
    builder.environment().put("MAVEN_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
    Process process = builder.redirectError(err.toFile()).start();
    try {
      process.getOutputStream().write(input.getBytes(UTF_8));
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new CommandRun(process.waitFor(), out, Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  private CommandRun succeed(Path directory, String... command)
      throws IOException, InterruptedException {
    CommandRun run = run(directory, "", command);
    assertThat(run.status()).as("%s", run).isZero();
    return run;
  }

  @Test
  void jarCopiedAnywhereRunsTheReadmesQueryWithoutNoise() throws Exception {
    Files.copy(Path.of(JAR), folder.resolve("a copy.jar"));
    Readme readme = Readme.read();
    assertThat(
            succeed(
                folder,
                JAVA,
                "-Xmx256m",
                "-jar",
                "a copy.jar",
                "query",
                "" + PLATFORM,
                "-e",
                readme.sql()))
        .isEqualTo(new CommandRun(0, readme.output(), ""));
  }

  @Test
  void driverWorksInAnIsolatedClassLoader() throws Exception {
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(platform);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {Path.of(JAR).toUri().toURL()}, platform)) {
      Driver driver =
          (Driver) loader.loadClass(HgJoinDriver.class.getName()).getConstructor().newInstance();
      assertThat(driver).isNotInstanceOf(HgJoinDriver.class);
      assertThat(driver.connect("jdbc:other:x", new Properties())).isNull();
      try (Connection c =
          driver.connect("jdbc:hgjoin:" + PLATFORM + ";fun=postgresql", new Properties())) {
        assertThat(rows(c.getMetaData().getTables(null, "graph", "%", null))).hasSize(6);
        assertThat(rows(c, Readme.read().sql())).hasSize(4);
        assertThat(rows(c, "SELECT UPPER(id) FROM team WHERE node NOT REACHES NODE_OF('ledger')"))
            .containsExactly("MESSAGING");
      }
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  @Test
  void jarHoldsEveryReaderAndStaysUnder85Megabytes() throws Exception {
    assertThat(Files.size(Path.of(JAR))).isLessThan(85_000_000);
    try (URLClassLoader loader =
            new URLClassLoader(
                new URL[] {Path.of(JAR).toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        Stream<Path> samples =
            Files.list(ROOT.resolve("src/test/resources/io/hgjoin/load/samples"))) {
      Method load = loader.loadClass(Loader.class.getName()).getMethod("load", Path.class);
      for (Path sample : samples.toList()) {
        Object graph = load.invoke(null, sample);
        assertThat(graph.getClass().getMethod("edgeCount").invoke(graph))
            .as("%s", sample)
            .isEqualTo(Loader.load(sample).edgeCount());
      }
    }
  }

  @Test
  void calcitesOwnDriverRunsFromTheSameJar() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {Path.of(JAR).toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Driver driver =
          (Driver)
              loader.loadClass("org.apache.calcite.jdbc.Driver").getConstructor().newInstance();
      Path model =
          Files.writeString(
              folder.resolve("model.json"),
              """
              {"version": "1.0", "defaultSchema": "graph", "schemas": [
                {"name": "graph", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
                 "operand": {"source": "%s"}}]}"""
                  .formatted(PLATFORM));
      String url =
          "jdbc:calcite:lex=JAVA;parserFactory=io.hgjoin.HgJoinParserFactory;model=" + model;
      try (Connection c = driver.connect(url, new Properties())) {
        assertThat(rows(c, Readme.read().sql()))
            .containsExactly("cart,1", "checkout,1", "orders,1", "web,1");
      }
    }
  }

  @Test
  void shellBrowsesQueriesAndOutlivesAnError() throws Exception {
    String script =
        """
        !primarykeys team
        SELECT * FROM nowhere;
        SELECT id FROM service
          WHERE node REACHES node;
        !quit
        """;
    CommandRun shell =
        run(
            folder,
            script,
            JAVA,
            "-Xmx256m",
            "-Duser.home=" + folder,
            "-jar",
            JAR,
            "shell",
            "" + PLATFORM);
    assertThat(shell.out()).contains("team_pk", "| billing |", "| orders  |");
    assertThat(shell.err())
        .contains("'nowhere' not found")
        .doesNotContain("WARN", "\tat ", "SLF4J");
    assertThat(folder.resolve(".hgjoin_history")).content().contains("REACHES");
  }

  @Test
  void signalStopsAQueryThatEmitsNoRows() throws Exception {
    String endless = "SELECT COUNT(*) FROM e a, e b, e c, e d, e f, e g, e h";
    String script = "VALUES 'started'; WITH e AS (SELECT * FROM hgjoin.edges) " + endless;
    Process process =
        new ProcessBuilder(JAVA, "-Xmx256m", "-jar", JAR, "query", "" + PLATFORM, "-e", script)
            .redirectErrorStream(true)
            .start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertThat(out.lines().anyMatch("(1 row)"::equals)).isTrue();
      process.toHandle().destroy();
      assertThat(out.lines()).isEmpty();
      assertThat(process.waitFor()).isGreaterThan(128);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  @Tag("slow")
  void launcherInACloneBuildsOnlyWhenStaleAndRunsTheReadmesQuery() throws Exception {
    assumeTrue(Files.exists(ROOT.resolve(".git")), "this is no git checkout");
    Path clone = folder.resolve("a clone");
    succeed(folder, "git", "clone", "--quiet", ROOT.toUri().toString(), clone.toString());
    Readme readme = Readme.read();
    CommandRun first = succeed(clone, "bash", "-c", readme.command());
    assertThat(first.out()).isEqualTo(readme.output());
    assertThat(first.err()).startsWith("Building");
    assertThat(succeed(clone, "bash", "-c", readme.command()))
        .isEqualTo(new CommandRun(0, readme.output(), ""));

    Files.setLastModifiedTime(clone.resolve("pom.xml"), FileTime.from(Instant.now()));
    CommandRun rebuilt = succeed(folder, clone.resolve("hgjoin").toString(), "--version");
    assertThat(rebuilt.err()).startsWith("Building");
    assertThat(rebuilt.out()).isEqualTo("HGJoin " + HgJoinDriver.version() + "\n");
  }

  @Test
  @Tag("slow")
  void anotherProjectBuildsAgainstTheInstalledJarWithoutItsOptionalLibraries() throws Exception {
    succeed(
        ROOT,
        "mvn",
        "-B",
        "-q",
        "install:install-file",
        "-DpomFile=pom.xml",
        "-Dfile=" + JAR.replace("-all.jar", ".jar"));
    succeed(folder, "cp", "-r", ROOT.resolve("src/test/resources/embedder").toString(), ".");
    Path project = folder.resolve("embedder");
    succeed(
        project,
        "mvn",
        "-B",
        "-q",
        "compile",
        "dependency:build-classpath",
        "-Dmdep.outputFile=classpath",
        "-Dhgjoin.version=" + HgJoinDriver.version());
    String classPath = Files.readString(project.resolve("classpath"));
    assertThat(classPath)
        .doesNotContain("picocli", "sqlline", "jline", "jetty", "avatica-server", "slf4j-nop")
        .doesNotContain("tomlj", "fastexcel", "parquet", "rdf4j");
    CommandRun run =
        succeed(
            project,
            JAVA,
            "-Xmx256m",
            "-cp",
            "target/classes" + File.pathSeparator + classPath,
            "Embedder",
            "" + PLATFORM);
    assertThat(run.out()).isEqualTo("55 55\n");
  }
}
