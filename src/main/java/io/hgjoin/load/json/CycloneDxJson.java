package io.hgjoin.load.json;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.JsonScanner;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.xml.XmlSource;
import java.util.List;

/** CycloneDX in JSON, read as the elements that its XML would have. */
public final class CycloneDxJson implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.CYCLONEDX);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasMember("bomFormat")
        || (head.hasMember("specVersion") && head.hasMember("components"));
  }

  @Override
  public void read(Input file, Loading loading) {
    XmlSource.of(loading)
        .readCycloneDx(
            file, feed -> JsonScanner.read(file, json -> new CycloneDxElements(json, feed).read()));
  }
}
