package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code serve} refuses. The source never exists, so no call gets as far as listening. */
class ServeCommandTest {
  @TempDir Path folder;

  private static CommandRun serve(String flags, Object... files) {
    String[] words = ("serve absent.xml " + flags).split(" ");
    for (int i = 0, next = 0; i < words.length; i++) {
      words[i] = words[i].equals("?") ? files[next++].toString() : words[i];
    }
    return CommandRun.of(words);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "", ".txt"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "--host 0.0.0.0, 2, Other machines can reach 0.0.0.0",
    "--host ::, 2, Other machines can reach ::",
    "--host 0.0.0.0 --no-authentication, 1, absent.xml",
    "--host ::1, 1, absent.xml",
    "--users u --no-authentication, 2, contradict",
    "--users nobody.txt, 1, nobody.txt: no such file",
    "--keystore k, 2, go together",
    "--port 70000, 2, from 0 to 65535",
    "--time-limit 0, 2, --time-limit is 0",
    "--max-request lots, 2, is not a size"
  })
  void flagsAreCheckedBeforeTheSourceIsRead(String flags, int status, String message) {
    CommandRun run = serve(flags);
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void passwordsWithoutTlsAreAWarningBeyondLoopback() throws IOException {
    Path users = file("ann:sesame");
    assertThat(serve("--host 0.0.0.0 --users ?", users).err())
        .contains("unencrypted", "absent.xml");
    assertThat(serve("--users ?", users).err()).doesNotContain("unencrypted");
  }

  @Test
  void errorsNameTheLineButNeverAPassword() throws IOException {
    assertThat(serve("--debug --users ?", file("# staff\nsesame")).err())
        .contains(":2: the line is not name:password")
        .doesNotContain("sesame");
    assertThat(serve("--debug --users ?", file("ann:sesame\nann:sesame")).err())
        .contains(":2: an earlier line")
        .doesNotContain("sesame");
    assertThat(serve("--users ?", file("\n")).err()).contains("lists no user");
    Path password = file("sesame");
    assertThat(serve("--debug --keystore ? --keystore-password-file ?", password, password).err())
        .contains("not a PKCS #12 or JKS keystore")
        .doesNotContain("sesame");
  }
}
