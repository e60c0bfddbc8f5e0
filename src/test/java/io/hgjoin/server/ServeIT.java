package io.hgjoin.server;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.hgjoin.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} from the packaged jar, on loopback, with Avatica's stock remote driver. */
@Timeout(240)
class ServeIT {
  private static final Path BIN = Path.of(System.getProperty("java.home"), "bin");
  private static final int NODES = 500;
  private static final int CLIENTS = 32;
  private static final int ENDED_BY_SIGTERM = 143;
  private static final String ENDLESS =
      "WITH e AS (SELECT * FROM hgjoin.edges) SELECT COUNT(*) FROM e a, e b, e c, e d, e f WHERE a.source + b.source + c.source + d.source + f.source < 0";

  @TempDir Path folder;
  private final ExecutorService clients = Executors.newCachedThreadPool();
  private Process server;

  /** Serves a chain in which each node reaches all later ones, and returns the URL. */
  private String serve(String... flags) throws IOException {
    Files.writeString(folder.resolve("chain.xml"), "<n>".repeat(NODES) + "</n>".repeat(NODES));
    List<String> command = new ArrayList<>();
    command.addAll(List.of(BIN.resolve("java").toString(), "-Xmx256m", "-XX:TieredStopAtLevel=1"));
    command.add("-Duser.timezone=America/New_York");
    command.addAll(List.of("-jar", System.getProperty("hgjoin.jar")));
    command.addAll(List.of("serve", "chain.xml", "--port", "0"));
    command.addAll(List.of(flags));
    server =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    String url = server.inputReader(UTF_8).readLine();
    assertThat(url).as(Files.readString(folder.resolve("err"))).contains("://127.0.0.1:");
    return url;
  }

  private void stopsQuietlyOnASignal() throws InterruptedException {
    server.toHandle().destroy();
    assertThat(server.waitFor()).isEqualTo(ENDED_BY_SIGTERM);
    assertThat(server.inputReader(UTF_8).lines()).isEmpty();
    assertThat(folder.resolve("err")).isEmptyFile();
  }

  @AfterEach
  void end() {
    clients.shutdownNow();
    if (server != null) {
      server.destroyForcibly();
    }
  }

  @Test
  void thirtyTwoClientsAtOnceGetTheirOwnAnswers() throws Exception {
    String url = serve();
    CyclicBarrier allConnected = new CyclicBarrier(CLIENTS);
    List<Future<List<String>>> answers = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      int node = client;
      String own = client % 2 == 0 ? url : url.replace("protobuf", "json");
      answers.add(
          clients.submit(
              () -> {
                try (Connection remote = DriverManager.getConnection(own);
                    PreparedStatement reached =
                        remote.prepareStatement("SELECT node FROM n WHERE ? REACHES node")) {
                  reached.setInt(1, node);
                  allConnected.await();
                  return rows(reached.executeQuery());
                }
              }));
    }
    for (int client = 0; client < CLIENTS; client++) {
      assertThat(answers.get(client).get())
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(client + 1, NODES).mapToObj(String::valueOf).toList());
    }

    Connection remote = DriverManager.getConnection(url);
    PreparedStatement endless = remote.prepareStatement(ENDLESS);
    Future<?> running = clients.submit(() -> endless.executeQuery());
    assertThat(rows(remote, "SELECT COUNT(*) FROM n")).containsExactly("" + NODES);
    stopsQuietlyOnASignal();
    assertThatThrownBy(running::get).hasCauseInstanceOf(SQLException.class);
  }

  @Test
  void timesAreTheSameOnEveryPageInAnyZone() throws Exception {
    String url = serve();
    String sql =
        "SELECT DATE '1500-03-01', TIME '02:30:00', TIMESTAMP '2021-03-14 02:30:00', CAST(? AS TIMESTAMP) FROM n";
    String zone = TimeZone.getDefault().getID();
    for (String each : List.of(url, url.replace("protobuf", "json"), ours(url))) {
      try (Connection remote = DriverManager.getConnection(each + ";timeZone=" + zone);
          PreparedStatement times = remote.prepareStatement(sql)) {
        times.setTimestamp(1, Timestamp.valueOf("2021-03-14 02:30:00"));
        ResultSet rows = times.executeQuery();
        for (int row = 0; row < NODES; row++) {
          assertThat(rows.next()).isTrue();
          assertThat(
                  rows.getString(1)
                      + " "
                      + rows.getTime(2)
                      + " "
                      + rows.getString(3)
                      + " "
                      + rows.getString(4))
              .isEqualTo("1500-03-01 02:30:00 2021-03-14 02:30:00 2021-03-14 02:30:00");
        }
      }
    }
  }

  @Test
  void eachLimitHolds() throws Exception {
    String url =
        ours(
            serve(
                "--max-connections=1",
                "--max-statements=1",
                "--max-request=4k",
                "--time-limit=2",
                "--idle-limit=3"));
    Connection remote = DriverManager.getConnection(url);
    assertThatThrownBy(() -> DriverManager.getConnection(url)).hasMessageContaining("its limit");
    Statement only = remote.createStatement();
    assertThatThrownBy(remote::createStatement).hasMessageContaining("1 open statements");
    assertThatThrownBy(() -> only.execute("VALUES 1" + " ".repeat(5000)))
        .hasMessageContaining("limit of 4096 bytes")
        .hasFieldOrPropertyWithValue("SQLState", "53400");
    assertThatThrownBy(() -> only.execute(ENDLESS))
        .hasMessageContaining("time limit of 2 s")
        .hasFieldOrPropertyWithValue("SQLState", "57014");
    while (catchThrowable(() -> DriverManager.getConnection(url)) != null) {
      Thread.sleep(200);
    }
    assertThatThrownBy(() -> only.execute("VALUES 1"))
        .hasFieldOrPropertyWithValue("SQLState", "08003");
    stopsQuietlyOnASignal();
  }

  /** The URL of the same server for our own driver. */
  private static String ours(String url) {
    return "jdbc:hgjoin:" + url.replaceAll(".*url=|;.*", "");
  }

  @Test
  void overTlsOnlyListedUsersAreAdmitted() throws Exception {
    Path keystore = folder.resolve("server.p12");
    Path password = Files.writeString(folder.resolve("password"), "sesame-1\n");
    List<String> keytool = new ArrayList<>(List.of(BIN.resolve("keytool").toString()));
    keytool.addAll(
        List.of(
            ("-J-Xmx64m -genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1"
                    + " -keystore server.p12 -storepass:file password")
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).directory(folder.toFile()).start().waitFor()).isZero();
    Path users = Files.writeString(folder.resolve("users"), "\uFEFF# staff\r\nann: sé:same\r\n");
    assertThat(
            CommandRun.of(
                    "serve",
                    "absent.xml",
                    "--keystore=" + keystore,
                    "--keystore-password-file=" + users)
                .err())
        .contains("does not open it");

    String url =
        serve("--users=" + users, "--keystore=" + keystore, "--keystore-password-file=" + password);
    assertThat(url).contains("https://").doesNotContain("same");
    assertThat(server.info().commandLine().orElse("")).doesNotContain("same");
    String ann = url + ";truststore=" + keystore + ";truststore_password=sesame-1;avatica_user=ann";
    assertThatThrownBy(() -> DriverManager.getConnection(ann + ";avatica_password=guess"))
        .hasMessageContaining("401");
    assertThatThrownBy(() -> DriverManager.getConnection(ann.replace(";authentication=BASIC", "")))
        .hasMessageContaining("401");
    try (Connection remote = DriverManager.getConnection(ann + ";avatica_password=sé:same")) {
      assertThat(rows(remote, "VALUES 0 REACHES 9")).containsExactly("true");
    }
    String trusting = ours(url) + ";truststore=" + keystore + ";truststorePassword=sesame-1";
    try (Connection remote = DriverManager.getConnection(trusting, "ann", "sé:same")) {
      assertThat(rows(remote, "VALUES 0 REACHES 9")).containsExactly("true");
    }
    stopsQuietlyOnASignal();
  }
}
