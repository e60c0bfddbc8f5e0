package io.hgjoin.bench.data;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Writes a document with XMark's tags, ids and references, in about its proportions. People watch
 * auctions whose bidders and sellers are people, which makes one large cycle, as in XMark.
 */
public final class AuctionWriter {
  private static final List<String> REGIONS =
      List.of("africa", "asia", "australia", "europe", "namerica", "samerica");

  /**
   * The workload asks whether person0 reaches this item, so it is sold in an auction they watch.
   */
  private static final int WATCHED_ITEM = 7;

  private final Writer out;
  private final Markup xml = new Markup();
  private final Random random;
  private final Prose prose;
  private final int categories;
  private final int people;
  private final int openAuctions;
  private final int[] itemOfAuction;

  private AuctionWriter(Writer out, double factor, long seed) {
    this.out = out;
    random = new Random(seed);
    prose = new Prose(xml, random);
    categories = scale(1_000, factor);
    people = scale(25_500, factor);
    openAuctions = scale(12_000, factor);
    itemOfAuction = IntStream.range(0, openAuctions + scale(9_750, factor)).toArray();
    IntArrays.swap(itemOfAuction, 0, WATCHED_ITEM);
    IntArrays.shuffle(itemOfAuction, 1, itemOfAuction.length, random);
  }

  /** Writes the document of this factor and seed, and returns its number of elements. */
  public static long write(Path file, double factor, long seed) throws IOException {
    if (!(factor > 0 && factor <= 1000)) {
      throw new IllegalArgumentException("a factor lies above 0 and up to 1000, not at " + factor);
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      return new AuctionWriter(out, factor, seed).site();
    }
  }

  private static int scale(int count, double factor) {
    return (int) Math.max(5, Math.round(count * factor));
  }

  private long site() throws IOException {
    int items = itemOfAuction.length;
    xml.start("site");
    xml.start("regions");
    for (int r = 0; r < REGIONS.size(); r++) {
      int from = items * r / REGIONS.size();
      section(REGIONS.get(r), from, items * (r + 1) / REGIONS.size(), this::item);
    }
    xml.end();
    section("categories", 0, categories, this::category);
    section(
        "catgraph",
        0,
        categories,
        unused -> xml.empty("edge", "from", anyCategory(), "to", anyCategory()));
    section("people", 0, people, this::person);
    section("open_auctions", 0, openAuctions, this::openAuction);
    section("closed_auctions", openAuctions, items, this::closedAuction);
    xml.end();
    xml.drainTo(out);
    return xml.elements();
  }

  private void section(String tag, int from, int to, IntConsumer member) throws IOException {
    xml.start(tag);
    for (int number = from; number < to; number++) {
      member.accept(number);
      xml.drainTo(out);
    }
    xml.end();
  }

  private void item(int number) {
    xml.start("item", "id", "item" + number);
    xml.leaf("location", prose.word());
    quantity();
    xml.leaf("name", prose.name());
    xml.leaf("payment", prose.name());
    prose.description();
    xml.leaf("shipping", prose.name());
    repeat(1 + prose.some(2.8), () -> xml.empty("incategory", "category", anyCategory()));
    xml.start("mailbox");
    repeat(prose.some(1), this::mail);
    xml.end();
    xml.end();
  }

  private void mail() {
    xml.start("mail");
    xml.leaf("from", prose.address());
    xml.leaf("to", prose.address());
    xml.leaf("date", prose.date());
    prose.text();
    xml.end();
  }

  private void category(int number) {
    xml.start("category", "id", "category" + number);
    xml.leaf("name", prose.name());
    prose.description();
    xml.end();
  }

  private void person(int number) {
    xml.start("person", "id", "person" + number);
    xml.leaf("name", prose.name());
    xml.leaf("emailaddress", prose.address());
    maybe(() -> xml.leaf("phone", "+0 " + random.nextInt(100_000_000)));
    maybe(this::address);
    maybe(() -> xml.leaf("homepage", prose.word() + ".example/" + prose.word()));
    maybe(() -> xml.leaf("creditcard", "0000 " + random.nextInt(100_000_000)));
    maybe(this::profile);
    if (number == 0 || random.nextBoolean()) {
      xml.start("watches");
      repeat(number == 0 ? 1 : 0, () -> watch(0));
      repeat(prose.some(3.2) + (random.nextInt(5) < 3 ? 1 : 0), this::watchAny);
      xml.end();
    }
    xml.end();
  }

  private void watchAny() {
    watch(random.nextInt(openAuctions));
  }

  private void watch(int auction) {
    xml.empty("watch", "open_auction", "open_auction" + auction);
  }

  private void address() {
    xml.start("address");
    xml.leaf("street", prose.name());
    xml.leaf("city", prose.word());
    xml.leaf("country", prose.word());
    maybe(() -> xml.leaf("province", prose.word()));
    xml.leaf("zipcode", 1 + random.nextInt(99));
    xml.end();
  }

  private void profile() {
    xml.start("profile", "income", prose.price());
    repeat(prose.some(3), () -> xml.empty("interest", "category", anyCategory()));
    maybe(() -> xml.leaf("education", prose.word()));
    maybe(() -> xml.leaf("gender", random.nextBoolean() ? "female" : "male"));
    xml.leaf("business", yesOrNo());
    maybe(() -> xml.leaf("age", 18 + random.nextInt(60)));
    xml.end();
  }

  private void openAuction(int number) {
    xml.start("open_auction", "id", "open_auction" + number);
    xml.leaf("initial", prose.price());
    maybe(() -> xml.leaf("reserve", prose.price()));
    repeat(prose.some(5), this::bidder);
    xml.leaf("current", prose.price());
    maybe(() -> xml.leaf("privacy", yesOrNo()));
    itemOf(number);
    anyPerson("seller");
    annotation();
    quantity();
    type();
    xml.start("interval");
    xml.leaf("start", prose.date());
    xml.leaf("end", prose.date());
    xml.end();
    xml.end();
  }

  private void bidder() {
    xml.start("bidder");
    xml.leaf("date", prose.date());
    xml.leaf("time", LocalTime.ofSecondOfDay(random.nextInt(86_400)));
    anyPerson("personref");
    xml.leaf("increase", prose.price());
    xml.end();
  }

  private void closedAuction(int number) {
    xml.start("closed_auction");
    anyPerson("seller");
    anyPerson("buyer");
    itemOf(number);
    xml.leaf("price", prose.price());
    xml.leaf("date", prose.date());
    quantity();
    type();
    annotation();
    xml.end();
  }

  private void annotation() {
    xml.start("annotation");
    anyPerson("author");
    prose.description();
    xml.leaf("happiness", 1 + random.nextInt(10));
    xml.end();
  }

  private void itemOf(int auction) {
    xml.empty("itemref", "item", "item" + itemOfAuction[auction]);
  }

  private void anyPerson(String tag) {
    xml.empty(tag, "person", "person" + random.nextInt(people));
  }

  private void quantity() {
    xml.leaf("quantity", 1 + prose.some(0.1));
  }

  private void type() {
    xml.leaf("type", random.nextBoolean() ? "Regular" : "Featured");
  }

  private String anyCategory() {
    return "category" + random.nextInt(categories);
  }

  private String yesOrNo() {
    return random.nextBoolean() ? "Yes" : "No";
  }

  private void maybe(Runnable element) {
    repeat(random.nextInt(2), element);
  }

  private static void repeat(int times, Runnable element) {
    for (int i = 0; i < times; i++) {
      element.run();
    }
  }
}
