package io.hgjoin.load.xml.link;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.xml.tree.ElementTree;
import io.hgjoin.load.xml.tree.Place;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The entries of one place that one rule applies to. */
record RuleEntries(Place place, XmlRule rule, IntArrayList entries) {

  /** What the rules select in some documents; a value that two rules select alike counts once. */
  static List<RuleEntries> of(
      ElementTree tree, Map<Place, IntArrayList> entries, List<XmlRule> rules) {
    Map<String, List<XmlRule>> byTag = new HashMap<>();
    for (XmlRule rule : rules) {
      String tag = rule.at().tag();
      byTag.computeIfAbsent(tag == null ? "" : tag, t -> new ArrayList<>()).add(rule);
    }
    List<RuleEntries> selections = new ArrayList<>();
    entries.forEach(
        (place, candidates) -> {
          Map<String, BitSet> taken = new HashMap<>();
          for (String tag : List.of(place.tag(), "")) {
            for (XmlRule rule : byTag.getOrDefault(tag, List.of())) {
              if (place.isSelectedBy(rule)) {
                String effect = rule.direction() + " " + rule.target() + " " + rule.key();
                BitSet seen = taken.computeIfAbsent(effect, e -> new BitSet());
                IntArrayList chosen = choose(tree, place, rule, candidates, seen);
                if (!chosen.isEmpty()) {
                  selections.add(new RuleEntries(place, rule, chosen));
                }
              }
            }
          }
        });
    return selections;
  }

  RuleEntries reversed() {
    return new RuleEntries(place, rule.directed(XmlRule.Direction.REVERSED), entries);
  }

  /** The place and the rule, as an option would spell them. */
  @Override
  public String toString() {
    XmlRule.Selector at = new XmlRule.Selector(rule.at().parent(), place.tag(), place.attribute());
    return new XmlRule(at, rule.origin(), rule.direction(), rule.target(), rule.key()).toString();
  }

  private static IntArrayList choose(
      ElementTree tree, Place place, XmlRule rule, IntArrayList candidates, BitSet seen) {
    String wanted = rule.at().parent();
    IntArrayList chosen = new IntArrayList();
    for (int i = 0; i < candidates.size(); i++) {
      int entry = candidates.getInt(i);
      int parent = wanted == null ? -1 : tree.parentOf(place.node(entry));
      if (!seen.get(i) && (wanted == null || (parent >= 0 && tree.tagOf(parent).equals(wanted)))) {
        seen.set(i);
        chosen.add(entry);
      }
    }
    return chosen;
  }
}
