package io.hgjoin.bench.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Made-up words, values and marked-up text for an auction document. */
final class Prose {
  private static final List<String> MARKS = List.of("bold", "emph", "keyword");
  private static final String CONSONANTS = "bdfgklmnprstvz";
  private static final String VOWELS = "aeiou";

  private final Markup xml;
  private final Random random;
  private final String[] vocabulary = new String[16_384];

  Prose(Markup xml, Random random) {
    this.xml = xml;
    this.random = random;
    Arrays.setAll(vocabulary, unused -> coinWord());
  }

  /** A geometrically distributed count, from zero up, with this mean. */
  int some(double mean) {
    return (int) (StrictMath.log(1 - random.nextDouble()) / StrictMath.log(mean / (1 + mean)));
  }

  String word() {
    return vocabulary[random.nextInt(vocabulary.length)];
  }

  String name() {
    return word() + " " + word();
  }

  String address() {
    return "mailto:" + word() + "@" + word() + ".example";
  }

  String price() {
    return (1 + some(100)) + "." + random.nextInt(10) + random.nextInt(10);
  }

  LocalDate date() {
    return LocalDate.of(1998, 1, 1).plusDays(random.nextInt(1461));
  }

  void description() {
    xml.start("description");
    block(0.29, 0.22);
    xml.end();
  }

  void text() {
    xml.start("text");
    for (int marks = some(1.7); marks > 0; marks--) {
      words(1 + some(32));
      mark();
    }
    words(1 + some(32));
    xml.end();
  }

  /** A text or, by this chance, a list whose own items are lists by the inner chance. */
  private void block(double chance, double innerChance) {
    if (random.nextDouble() >= chance) {
      text();
      return;
    }
    xml.start("parlist");
    for (int items = 2 + some(0.9); items > 0; items--) {
      xml.start("listitem");
      block(innerChance, 0);
      xml.end();
    }
    xml.end();
  }

  private void mark() {
    int outer = random.nextInt(MARKS.size());
    xml.start(MARKS.get(outer));
    words(1 + some(5));
    for (int inner = some(0.17); inner > 0; inner--) {
      xml.leaf(MARKS.get((outer + 1 + random.nextInt(2)) % MARKS.size()), name());
    }
    xml.end();
  }

  private void words(int count) {
    for (int i = 0; i < count; i++) {
      xml.text(word());
    }
  }

  private String coinWord() {
    StringBuilder word = new StringBuilder();
    for (int syllables = 2 + random.nextInt(3); syllables > 0; syllables--) {
      word.append(CONSONANTS.charAt(random.nextInt(CONSONANTS.length())));
      word.append(VOWELS.charAt(random.nextInt(VOWELS.length())));
    }
    return word.toString();
  }
}
