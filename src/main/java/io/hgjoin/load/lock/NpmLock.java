package io.hgjoin.load.lock;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.JsonScanner;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** {@code package-lock.json} of version 2 or 3, whose entries are keyed by their folders. */
public final class NpmLock implements FormatReader {
  private static final String MODULES = "node_modules/";

  @Override
  public List<Format> formats() {
    return List.of(Format.NPM);
  }

  @Override
  public boolean recognizes(Head head) {
    // Bun's lock file has both.
    return head.hasMember("lockfileVersion") && !head.hasMember("workspaces");
  }

  @Override
  public void read(Input file, Loading loading) {
    Fields top = new Fields(1);
    Map<String, Fields> folders = new LinkedHashMap<>();
    JsonScanner.read(
        file,
        json ->
            json.members(
                name -> {
                  switch (name) {
                    case "packages" -> json.members(path -> folders.put(path, json.record()));
                    case "name", "lockfileVersion" -> json.putInto(top, name);
                    default -> json.skip();
                  }
                }));
    if (!top.text("lockfileVersion", "").matches("[2-9]")) {
      throw ProblemLog.failure(
          file.name(),
          0,
          "only versions 2 and 3 of package-lock.json are read. Run 'npm install --package-lock-only --lockfile-version 3'.");
    }
    LockedPackages packages = new LockedPackages(file, loading, Format.NPM);
    Map<String, LockedPackages.Entry> installed = new HashMap<>();
    folders.forEach(
        (path, fields) -> {
          if (!fields.isTrue("link")) {
            String name =
                fields.text("name", path.isEmpty() ? top.text("name", "root") : nameOf(path));
            installed.put(path, packages.add(name, fields.put("path", Scalar.text(path))));
          }
        });
    // A link is no package: it stands for the folder that it leads to.
    folders.forEach(
        (path, fields) -> {
          LockedPackages.Entry target =
              fields.isTrue("link") ? installed.get(fields.text("resolved", path)) : null;
          if (target != null) {
            installed.put(path, target);
            LockedPackages.Entry root = installed.get("");
            if (root != null && isWorkspace(root.fields(), target.fields().text("path", ""))) {
              packages.link(root, path, List.of(target), "runtime");
            }
          }
        });
    packages.entries().forEach(entry -> link(entry, installed, packages));
    packages.finish();
  }

  /** As npm does, a later list overrides an earlier one's word on a name. */
  private static void link(
      LockedPackages.Entry entry,
      Map<String, LockedPackages.Entry> installed,
      LockedPackages packages) {
    Fields fields = entry.fields();
    Map<String, String> types = new LinkedHashMap<>();
    fields.record("peerDependencies").values().keySet().forEach(name -> types.put(name, "peer"));
    fields.record("dependencies").values().keySet().forEach(name -> types.put(name, "runtime"));
    fields
        .record("optionalDependencies")
        .values()
        .keySet()
        .forEach(name -> types.put(name, "optional"));
    fields.record("devDependencies").values().keySet().forEach(name -> types.put(name, "dev"));
    String path = fields.text("path", "");
    types.forEach(
        (name, type) -> {
          LockedPackages.Entry target = resolve(path, name, installed);
          boolean mayBeAbsent =
              type.equals("optional")
                  || path.startsWith("..")
                  || (type.equals("peer")
                      && fields.record("peerDependenciesMeta").record(name).isTrue("optional"));
          if (target != null || !mayBeAbsent) {
            packages.link(entry, name, target == null ? List.of() : List.of(target), type);
          }
        });
  }

  /** Node's rule: the nearest {@code node_modules} on the way up that has the name. */
  private static LockedPackages.@Nullable Entry resolve(
      String from, String name, Map<String, LockedPackages.Entry> installed) {
    for (String folder = from;
        ;
        folder = folder.substring(0, Math.max(0, folder.lastIndexOf('/')))) {
      LockedPackages.Entry found =
          installed.get((folder.isEmpty() ? "" : folder + "/") + MODULES + name);
      if (found != null || folder.isEmpty() || folder.endsWith("..")) {
        return found;
      }
    }
  }

  /** The folder's name, with its scope if it has one. */
  private static String nameOf(String path) {
    int slash = path.lastIndexOf('/');
    int scope = path.lastIndexOf('/', slash - 1) + 1;
    return path.substring(path.startsWith("@", scope) ? scope : slash + 1);
  }

  private static boolean isWorkspace(Fields root, String path) {
    boolean isListed = false;
    for (String glob :
        root.has("workspaces") && root.texts("workspaces").isEmpty()
            ? root.record("workspaces").texts("packages")
            : root.texts("workspaces")) {
      String pattern = glob.replaceAll("^!?(\\./)?|/$", "").replaceAll("\\*\\*/?\\*?", "*");
      boolean isDeep = glob.contains("**");
      if (FilenameUtils.wildcardMatch(path, pattern)
          && (isDeep || path.split("/", -1).length == pattern.split("/", -1).length)) {
        isListed = !glob.startsWith("!");
      }
    }
    return isListed;
  }
}
