package io.hgjoin.load.notation;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** Graphviz's DOT. */
public final class DotReader implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.DOT);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.startsWith("(?i)(strict\\s++)?(di)?graph(?=[\\s\"{])[^{\\r\\n]*+\\s*+\\{")
        || (head.isAlone() && head.isNamed("dot", "gv"));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.DOT);
    TextCursor.read(
        file,
        cursor -> {
          DotTokens tokens = new DotTokens(cursor);
          do {
            new DotGraph(tokens, new KeyedGraph(file, loading)).read();
          } while (!tokens.isAtEnd());
        });
  }
}
