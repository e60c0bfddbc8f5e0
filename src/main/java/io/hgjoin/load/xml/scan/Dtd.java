package io.hgjoin.load.xml.scan;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import javax.xml.transform.stream.StreamSource;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/**
 * A document's DTD. It hands the parser every file and entity that the parser asks for, so that the
 * parser opens nothing itself, and every expansion is counted.
 */
public final class Dtd {
  /** An expansion costs time even if it is empty, so it counts as at least this much text. */
  private static final int LEAST_CHARGE = 16;

  /** Entities may add this many characters for each of the document's own, on top of the limit. */
  private static final int ALLOWANCE = 4;

  /** The most characters in one file of a DTD. */
  static final int LARGEST_FILE = 8 << 20;

  private final Input document;
  private final Loading loading;
  private final @Nullable String systemId;
  private final LongSupplier line;
  private final LongSupplier charsRead;
  private final Map<String, EntityDecl> entities = new HashMap<>();
  private final Set<String> noted = new HashSet<>();
  private final List<XmlRule> ids = new ArrayList<>();
  private final List<XmlRule> references = new ArrayList<>();
  private final DtdGrowth growth = new DtdGrowth();
  private Input root;
  private boolean isPartial;
  private boolean isRead;
  private long expanded;

  Dtd(
      Input document,
      Loading loading,
      @Nullable String systemId,
      LongSupplier line,
      LongSupplier charsRead) {
    this.document = document;
    this.loading = loading;
    this.systemId = systemId;
    this.line = line;
    this.charsRead = charsRead;
    root = document;
  }

  /** What it declares. A DTD with a part missing leaves the rest to inference. */
  public Declarations declarations() {
    return new Declarations(ids, references, isPartial, true);
  }

  /** The external subset or a parameter entity; empty where it may not be read. */
  StreamSource open(String wanted, @Nullable String base) {
    boolean isSubset = wanted.equals(Prolog.DTD);
    Path option = loading.options().dtd();
    String address = isSubset && systemId != null ? systemId : wanted;
    Input file;
    if (isSubset && option != null) {
      root = document.named(option);
      file = root;
    } else {
      file = Addresses.find(address, base, root);
    }
    if (file == null) {
      isPartial = true;
      note(
          ProblemLog.Kind.DECLARATION,
          "DTD "
              + ProblemLog.quote(address)
              + " was skipped: it is not in the document's folder or below."
              + " The option 'dtd' names a copy.");
      return new StreamSource(new StringReader(" "), document.location().toUri().toString());
    }
    try (Reader reader = file.read()) {
      String text = Input.take(reader, LARGEST_FILE);
      if (reader.read() >= 0) {
        throw new SourceLimit.Exceeded(
            String.format(
                Locale.ROOT,
                "%s is past the limit of %,d characters in one file of a DTD (see docs/limits.md).",
                file.name(),
                LARGEST_FILE));
      }
      charge(text.length() / ALLOWANCE);
      vet(text);
      return new StreamSource(
          new StringReader(Prolog.mend(text, false).text() + (text.isEmpty() ? " " : "")),
          file.location().toUri().toString());
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    }
  }

  /** Refuses a part of the DTD that would grow past the limit while it is parsed. */
  void vet(String declarations) {
    charge(growth.of(declarations) / ALLOWANCE);
  }

  /** Takes over the parsed DTD's entities, so that the parser has to ask for each use of one. */
  void adopt(@Nullable Object parsed) {
    isRead = true;
    if (!(parsed instanceof DTDSubset subset)) {
      return;
    }
    if (subset.getGeneralEntityMap() != null) {
      entities.putAll(subset.getGeneralEntityMap());
      subset.getGeneralEntityMap().clear();
    }
    if (subset.getElementMap() != null) {
      subset.getElementMap().values().forEach(this::declare);
    }
    ids.sort(Comparator.comparing(XmlRule::toString));
    references.sort(Comparator.comparing(XmlRule::toString));
  }

  /** Called at the root element: from here on, entities are the document's and not the DTD's. */
  void end() {
    isRead = true;
  }

  /** An entity's text, or null for one that nothing could have declared. */
  @Nullable String expand(String name) {
    if (!isRead) {
      return isPartial ? "" : null;
    }
    EntityDecl declared = entities.get(name);
    String text;
    if (declared != null && declared.isExternal()) {
      note(ProblemLog.Kind.ENTITY, "entity &" + name + "; is external, so it was left out.");
      text = "";
    } else if (declared != null) {
      text = declared.getReplacementText();
    } else if (!isPartial) {
      return null;
    } else if (Entities.isNamedEntity(name)) {
      // HTML's names take in the ISO and MathML sets, which DocBook, JATS and others declare.
      StringBuilder characters = new StringBuilder();
      Entities.getByName(name).codePoints().forEach(c -> characters.append("&#" + c + ";"));
      text = characters.toString();
    } else {
      note(ProblemLog.Kind.ENTITY, "entity &" + name + "; is unknown, and was kept as it stands.");
      text = "&amp;" + name + ";";
    }
    charge(Math.max(LEAST_CHARGE, text.length()));
    return text;
  }

  private void declare(DTDElement element) {
    if (element.getAttributes() == null) {
      return;
    }
    String tag = XmlRule.localName(element.getName().toString());
    for (DTDAttribute attribute : element.getAttributes().values()) {
      XmlRule rule = XmlRule.of(tag, attribute.getName().toString(), "DTD");
      int type = attribute.getValueType();
      if (type == DTDAttribute.TYPE_ID) {
        ids.add(rule);
      } else if (type == DTDAttribute.TYPE_IDREF || type == DTDAttribute.TYPE_IDREFS) {
        references.add(rule);
      }
    }
  }

  /** Counts text that the DTD adds to the document, as an entity or as a default value. */
  public void charge(long characters) {
    expanded += characters;
    SourceLimit.ENTITY_TEXT.check(expanded - ALLOWANCE * charsRead.getAsLong());
  }

  private void note(ProblemLog.Kind kind, String message) {
    if (noted.add(message)) {
      loading.problems().add(kind, document.name(), line.getAsLong(), () -> message);
    }
  }
}
