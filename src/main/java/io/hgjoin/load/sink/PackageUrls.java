package io.hgjoin.load.sink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins the SBOMs of a folder: a component leads on into the SBOM that describes its purl. */
public final class PackageUrls {
  private record Listed(String file, int node, String purl, String edgeType) {}

  private final List<Listed> listed = new ArrayList<>();
  private final Map<String, List<Listed>> described = new HashMap<>();

  /** Notes a component that an SBOM lists, or the one that it describes. */
  public void add(String file, int node, String purl, boolean isDescribed, String edgeType) {
    Listed component = new Listed(file, node, purl.strip().replace("%40", "@"), edgeType);
    if (isDescribed) {
      described.computeIfAbsent(bare(component.purl), key -> new ArrayList<>()).add(component);
    } else {
      listed.add(component);
    }
  }

  /** Tools differ in the qualifiers that they write, so these count only to choose among SBOMs. */
  void link(Loading loading) {
    long links = 0;
    for (Listed component : listed) {
      List<Listed> own = described.getOrDefault(bare(component.purl), List.of());
      boolean hasExact = own.stream().anyMatch(root -> root.purl.equals(component.purl));
      for (Listed root : own) {
        if (!root.file.equals(component.file) && (!hasExact || root.purl.equals(component.purl))) {
          loading.graph().addEdge(component.node, root.node, component.edgeType);
          links++;
        }
      }
    }
    if (links > 0) {
      loading.reportReferences("purl -> its own SBOM", "format", links, links);
    }
  }

  private static String bare(String purl) {
    int qualifiers = purl.indexOf('?');
    return qualifiers < 0 ? purl : purl.substring(0, qualifiers);
  }
}
