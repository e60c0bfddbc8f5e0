package io.hgjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Driver;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program written against the release still compiles and links. The list was printed by {@link
 * Signatures} from the release's jar: where this fails, mend the code and leave the list.
 */
class ReleasedApiTest {
  static Stream<Arguments> releasedTypes() throws IOException {
    try (InputStream list = ReleasedApiTest.class.getResourceAsStream("api-0.1.0.txt")) {
      return new String(list.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .collect(groupingBy(line -> line.substring(0, line.indexOf(':'))))
              .entrySet()
              .stream()
              .map(type -> Arguments.of(type.getKey(), type.getValue()));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("releasedTypes")
  void typeKeepsAllThatWasReleased(String type, List<String> released) throws Exception {
    List<String> current = Signatures.of(type);
    assertThat(released.stream().filter(line -> !current.contains(line)))
        .as("released, and now changed or gone")
        .isEmpty();
  }

  @Test
  void driverIsFoundAsAServiceUnderItsReleasedName() {
    assertThat(ServiceLoader.load(Driver.class).stream().map(driver -> driver.type().getName()))
        .contains("io.hgjoin.jdbc.HgJoinDriver");
  }
}
