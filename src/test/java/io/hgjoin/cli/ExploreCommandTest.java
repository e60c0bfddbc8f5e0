package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code explore} refuses. The source never exists, so every call ends. */
class ExploreCommandTest {
  @ParameterizedTest
  @CsvSource({
    "--port 0, 1, absent.xml",
    "--port 70000, 2, from 0 to 65535",
    "-o model=m.json, 2, does not take the key model",
    "-o FUN=oracle, 2, does not take the key fun"
  })
  void wrongCallEndsWithItsReason(String flags, int status, String message) {
    CommandRun run = CommandRun.of(("explore absent.xml --no-browser " + flags).split(" "));
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void portInUseIsAClearError() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      CommandRun run = CommandRun.of("explore", "absent.xml", "--port", "" + taken.getLocalPort());
      assertThat(run.err()).contains("Cannot listen on port", "Choose another --port");
      assertThat(run.out()).isEmpty();
    }
  }
}
