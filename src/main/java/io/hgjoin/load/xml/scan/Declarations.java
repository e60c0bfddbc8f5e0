package io.hgjoin.load.xml.scan;

import io.hgjoin.load.option.XmlRule;
import java.util.List;
import java.util.stream.Stream;

/**
 * What holds a document's ids and references.
 *
 * @param infersReferences whether attributes that no rule covers may turn out to be references
 * @param givesHints whether attributes that only look like references are worth a word
 */
public record Declarations(
    List<XmlRule> ids, List<XmlRule> references, boolean infersReferences, boolean givesHints) {

  /** A dialect's rules, which are all that there is to know. */
  public static Declarations fixed(List<XmlRule> ids, List<XmlRule> references) {
    return new Declarations(ids, references, false, false);
  }

  public boolean isEmpty() {
    return ids.isEmpty() && references.isEmpty();
  }

  public Declarations plus(List<XmlRule> moreIds, List<XmlRule> moreReferences) {
    return new Declarations(
        Stream.concat(ids.stream(), moreIds.stream()).toList(),
        Stream.concat(references.stream(), moreReferences.stream()).toList(),
        infersReferences,
        givesHints);
  }
}
