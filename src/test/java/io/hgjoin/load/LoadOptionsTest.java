package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.load.option.LoadOptions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that say how to read a source. */
class LoadOptionsTest {
  @Test
  void equalMeaningsAreEqualOptions() {
    assertThat(LoadOptions.parse(Map.of("separator", "tab", "format", "EDGES", "planner", "x")))
        .isEqualTo(LoadOptions.parse(Map.of("separator", "\t", "format", "edges")))
        .isNotEqualTo(LoadOptions.DEFAULT);
  }

  @Test
  void referencesTakeEveryForm() {
    assertThat(
            LoadOptions.parse(Map.of("references", "@a, ^t@x:b > n,t/text(),p/t@c")).references())
        .map(Object::toString)
        .containsExactly("@a", "^t@x:b>n", "t/text()", "p/t@c");
  }

  @ParameterizedTest
  @CsvSource({
    "format, grapml, Did you mean 'graphml'?",
    "header, ture, Did you mean 'true'?",
    "types, txt, Did you mean 'text'?",
    "encoding, utf9, Did you mean 'UTF-8'?",
    "separator, ab, one character",
    "references, next, Write tag@attribute",
    "references, /text(), Write tag@attribute",
    "ids, ^@id, Only references"
  })
  void wrongValueSaysWhatToWrite(String key, String value, String wayOut) {
    assertThatThrownBy(() -> LoadOptions.parse(Map.of(key, value)))
        .hasMessageContainingAll("'" + key + "'", wayOut);
  }
}
