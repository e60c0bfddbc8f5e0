package io.hgjoin.index;

/** What an ancestor and a descendant have to be to each other. */
public enum Relation {
  /** A path of one or more edges. */
  REACHES("REACHES"),
  /** A path, or the same number on both sides. */
  REACHES_OR_IS("REACHES OR IS"),
  /** A single edge: the adjacent relationship of section 6.2 of the HGJoin paper. */
  LINKS_TO("LINKS TO"),
  /** A single edge, or the same number on both sides. */
  LINKS_TO_OR_IS("LINKS TO OR IS"),
  /** Each reaches the other, so they share a component that has a cycle (section 6.1). */
  ON_CYCLE_WITH("ON CYCLE WITH"),
  /** The same number on both sides. */
  IS("IS");

  private final String words;

  Relation(String words) {
    this.words = words;
  }

  /** Whether any number stands in this relation to itself, even one that is no node. */
  public boolean isReflexive() {
    return this == REACHES_OR_IS || this == LINKS_TO_OR_IS || this == IS;
  }

  /** Whether its list of ancestors is a Plist. */
  public boolean isAdjacent() {
    return this == LINKS_TO || this == LINKS_TO_OR_IS;
  }

  /** Whether it holds along paths of any length, and so can take a hop limit. */
  public boolean followsPaths() {
    return this == REACHES || this == REACHES_OR_IS;
  }

  /** Whether all the nodes of a component have one label. */
  boolean labelsComponents() {
    return this == REACHES || this == REACHES_OR_IS || this == ON_CYCLE_WITH;
  }

  /** The relation that also holds between a number and itself. */
  public Relation orIs() {
    return switch (this) {
      case REACHES, REACHES_OR_IS -> REACHES_OR_IS;
      case LINKS_TO, LINKS_TO_OR_IS -> LINKS_TO_OR_IS;
      case IS -> IS;
      case ON_CYCLE_WITH -> throw new IllegalStateException("no SQL condition means " + this);
    };
  }

  @Override
  public String toString() {
    return words;
  }
}
