package io.hgjoin.server;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Ticker;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user who mistypes a password, on a server whose clock the test moves. */
class ThrottledLoginsTest {
  private final AtomicLong seconds = new AtomicLong();
  private Server server;

  @BeforeEach
  void serve(@TempDir Path folder) throws Exception {
    Path users = Files.writeString(folder.resolve("users"), "ann:sesame");
    Ticker clock =
        new Ticker() {
          @Override
          public long read() {
            return TimeUnit.SECONDS.toNanos(seconds.get());
          }
        };
    server =
        Server.start(
            () -> Connections.OURS.open(Sketch.of("a>b")),
            Access.at("127.0.0.1", 0).withUsers(users),
            new ClientLimits(8, 8, 1 << 14, 100, 100),
            clock);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private void logIn(String password) throws SQLException {
    String url = "jdbc:hgjoin:" + server.url().replaceAll(".*url=|;.*", "");
    try (Connection remote = DriverManager.getConnection(url, "ann", password)) {
      assertThat(rows(remote, "VALUES 0 REACHES 1")).containsExactly("true");
      assertThat(remote.getMetaData().getURL()).isEqualTo(url);
    }
  }

  private void assertRefused(String password, int status) {
    assertThatThrownBy(() -> logIn(password))
        .hasMessageContaining("HTTP " + status)
        .hasFieldOrPropertyWithValue("SQLState", "08001");
  }

  @Test
  void fiveWrongLoginsCloseTheDoorUntilATryComesBack() throws SQLException {
    for (int i = 0; i < 5; i++) {
      logIn("sesame");
      assertRefused("typo" + i, 401);
    }
    assertRefused("sesame", 429);
    seconds.set(11);
    assertRefused("typo", 429);
    seconds.set(12);
    logIn("sesame");
    assertRefused("typo", 401);
    assertRefused("sesame", 429);
  }

  @Test
  void oneOldPasswordSentOftenTakesOneTry() throws SQLException {
    for (int i = 0; i < 8; i++) {
      assertRefused("old", 401);
    }
    logIn("sesame");
  }
}
