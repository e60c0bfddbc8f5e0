package io.hgjoin.spark;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.CommandRun;
import io.hgjoin.spark.Auction.Query;
import io.hgjoin.testing.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** Real Spark with the packaged jar: a driver and two executor processes, all on loopback. */
@Timeout(600)
class SparkIT {
  private static final Path JARS = Path.of("target/spark/jars").toAbsolutePath();
  private static final String JAR = System.getProperty("hgjoin.jar");
  private static final int MOST_SECONDS = 500;

  @TempDir Path folder;

  @BeforeAll
  static void sparkWasFetched() {
    assertThat(JARS).as("Run 'mvn -f src/spark' first").isNotEmptyDirectory();
  }

  @Test
  void jarSharesNoClassWithSpark() throws IOException {
    Set<String> ours = classes(new File(JAR));
    for (File jar : JARS.toFile().listFiles()) {
      assertThat(classes(jar).stream().filter(ours::contains).limit(5)).as("%s", jar).isEmpty();
    }
  }

  private static Set<String> classes(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }

  @Test
  void twoExecutorsGiveTheWorkloadsAnswers() throws Exception {
    Path index = folder.resolve("auction.hgj");
    Map<String, String> answers;
    try {
      answers = saveXmark(index);
    } catch (TestAbortedException absent) {
      answers = saveGenerated(index);
    }
    Path report = folder.resolve("report");
    List<String> arguments = new ArrayList<>(List.of(index.toString(), report.toString()));
    List<String> expected = new ArrayList<>();
    for (Query query : Auction.QUERIES) {
      arguments.addAll(List.of(query.name(), query.sql(), query.column(), query.tag()));
      String answer = answers.get(query.name());
      expected.add(query.name() + " " + answer);
      expected.add(query.name() + " count " + answer.replaceAll(" .*", "") + " in 8");
    }
    expected.addAll(
        List.of("range-join " + answers.get("person-category"), "text person7", "executors 2"));
    submit(arguments);
    assertThat(Files.readAllLines(report)).isEqualTo(expected);
  }

  private static void save(Path source, Path index) {
    assertThat(CommandRun.of("index", source.toString(), "--out", index.toString()).status())
        .isZero();
  }

  /** Returns each query's number of rows and sum of cells, as the workload lists them. */
  private static Map<String, String> saveXmark(Path index) throws IOException {
    save(Shared.path("xmark/auction-0.1.xml.gz"), index);
    return Files.readAllLines(Shared.path("xmark/workload-0.1.tsv")).stream()
        .map(line -> line.split("\t"))
        .collect(Collectors.toMap(cells -> cells[0], cells -> cells[2] + " " + cells[3]));
  }

  /** Returns the same, as one connection finds them without partitions. */
  private Map<String, String> saveGenerated(Path index) throws Exception {
    Path document = Auction.write(folder);
    save(document, index);
    Map<String, String> answers = new HashMap<>();
    try (Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + document)) {
      for (Query query : Auction.QUERIES) {
        List<String> rows = rows(connection, query.sql());
        long sum =
            rows.stream()
                .flatMap(row -> Arrays.stream(row.split("\\D+")))
                .mapToLong(Long::parseLong)
                .sum();
        answers.put(query.name(), rows.size() + " " + sum);
      }
    }
    return answers;
  }

  private Path compileJob() {
    String classes = folder.resolve("classes").toString();
    Path job = folder.resolve("job.jar");
    String spark =
        Arrays.stream(JARS.toFile().listFiles())
            .map(File::toString)
            .collect(Collectors.joining(File.pathSeparator));
    runTool("javac", "-proc:none", "-cp", spark, "-d", classes, "src/spark/java/job/SparkJob.java");
    runTool("jar", "cf", job.toString(), "-C", classes, ".");
    return job;
  }

  private static void runTool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** Does what {@code spark-submit} does; the script is in none of Spark's Maven artifacts. */
  private void submit(List<String> arguments) throws Exception {
    Path home = Files.createDirectory(folder.resolve("home"));
    Files.createSymbolicLink(home.resolve("jars"), JARS);
    Files.createFile(home.resolve("RELEASE"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx700m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    for (String opened : List.of("java.lang", "java.lang.invoke", "java.nio", "sun.nio.ch")) {
      command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    }
    command.addAll(List.of("-cp", JARS + "/*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local-cluster[2,1,512]", "--jars", JAR));
    for (String setting :
        List.of(
            "executor.memory=512m",
            "executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "driver.host=127.0.0.1",
            "ui.enabled=false",
            "scheduler.minRegisteredResourcesRatio=1",
            "scheduler.maxRegisteredResourcesWaitingTime=200s",
            "cores.max=2",
            "local.dir=" + folder)) {
      command.addAll(List.of("--conf", "spark." + setting));
    }
    command.addAll(List.of("--class", "job.SparkJob", compileJob().toString()));
    command.addAll(arguments);

    Path log = JARS.resolveSibling("driver.log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME", home.toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    Process driver = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = driver.waitFor(MOST_SECONDS, TimeUnit.SECONDS);
      assertThat(ended && driver.exitValue() == 0).as("Spark succeeded; see %s", log).isTrue();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
  }
}
