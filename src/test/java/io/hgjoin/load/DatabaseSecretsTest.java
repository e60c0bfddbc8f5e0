package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.CommandRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A definition's password shows in no message, log, plan or saved file. */
@Isolated("It listens to a driver's log.")
class DatabaseSecretsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgresql://HOST?password=hunter2",
        "postgresql://HOST/a/b?user=me&password=hunter2&ssl=false",
        "postgresql://HOST/a?sslpassword=hunter2",
        "postgresql://HOST/a?password=hunter2%",
        "postgresql://HOST/a/b;password=hunter2",
        "postgresql://HOST/a&Password=hunter2",
        "postgresql://me:hunter2@HOST/a",
        "postgresql://me:hunter2/x@HOST/a",
        "postgresql://me:x@hunter2@HOST/a",
        "mariadb://me:hunter2@HOST/a",
        "mariadb://me:hunter2/x@HOST/a",
        "mariadb:HOST/a?password=hunter2",
        "mysql://HOSTx/a?password=hunter2",
        "mysql://me:hunter2%zz@HOST/a"
      })
  void badUrlShowsNoPassword(String url) throws IOException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
    handler.setLevel(Level.ALL);
    Logger logger = Logger.getLogger("org.postgresql");
    logger.setLevel(Level.ALL);
    logger.addHandler(handler);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> hangUpOnAll(server)).start();
      String source = define(url.replace("HOST", "127.0.0.1:" + server.getLocalPort()));
      CommandRun run = CommandRun.of("inspect", source, "--debug");
      handler.flush();
      assertThat(run.status()).isOne();
      assertThat(run.err() + log.toString(UTF_8))
          .contains("db.graph.json")
          .doesNotContainIgnoringCase("hunter2");
    } finally {
      logger.removeHandler(handler);
      logger.setLevel(null);
    }
  }

  @Test
  void planAndSavedFileHoldNoPassword() throws IOException {
    String source = define("h2:mem:secrets;USER=me;PASSWORD=hunter2");
    Path saved = folder.resolve("db.hgj");
    assertThat(CommandRun.of("index", source, "--out", saved.toString()).status()).isZero();
    CommandRun plan = CommandRun.of("query", source, "-e", "EXPLAIN PLAN FOR SELECT * FROM n");
    assertThat(plan.status()).isZero();
    assertThat(plan + Files.readString(saved, ISO_8859_1) + CommandRun.of("inspect", source))
        .doesNotContain("hunter2");
  }

  private String define(String url) {
    String json = "{'jdbc': {'url': 'jdbc:%s'}, 'nodes': {'query': 'SELECT 1 AS id', 'name': 'n'}}";
    return Loaded.write(folder, "db.graph.json", json.formatted(url).replace('\'', '"')).toString();
  }

  private static void hangUpOnAll(ServerSocket server) {
    while (!server.isClosed()) {
      try {
        server.accept().close();
      } catch (IOException e) {
        return;
      }
    }
  }
}
