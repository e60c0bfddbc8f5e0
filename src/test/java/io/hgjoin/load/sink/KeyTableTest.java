package io.hgjoin.load.sink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The table of keys against a plain map. */
class KeyTableTest {
  @Test
  void agreesWithAMapWhereverItsNumbersLie() {
    Random random = new Random(1);
    KeyTable table = new KeyTable();
    Map<String, Integer> twin = new HashMap<>();
    for (int node = 0; node < 50_000; node++) {
      long number = random.nextLong() >>> (random.nextBoolean() ? 44 : random.nextInt(64));
      String key = new String[] {"", "", "", "0", "-", "n"}[random.nextInt(6)] + number;
      Integer owner = twin.putIfAbsent(key, node);
      assertThat(table.claim(key, node)).isEqualTo(owner == null ? KeyTable.NONE : owner);
    }
    twin.forEach((key, node) -> assertThat(table.get(key)).isEqualTo(node));
  }

  @Test
  void agreesWithAMapOnTextOfAnyLength() {
    Random random = new Random(2);
    KeyTable table = new KeyTable();
    Map<String, Integer> twin = new HashMap<>();
    for (int node = 0; node < 20_000; node++) {
      // A few are longer than a page.
      int repeats = random.nextInt(2_000) == 0 ? 300_000 : random.nextInt(30);
      String key =
          new String[] {"a", "é", "\0", "😀"}[random.nextInt(4)].repeat(repeats)
              + Integer.toString(random.nextInt(200), 36).substring(random.nextInt(2));
      assertThat(table.get(key)).isEqualTo(twin.getOrDefault(key, KeyTable.NONE));
      Integer owner = twin.putIfAbsent(key, node);
      assertThat(table.claim(key, node)).isEqualTo(owner == null ? KeyTable.NONE : owner);
    }
    twin.forEach((key, node) -> assertThat(table.get(key)).isEqualTo(node));
  }
}
