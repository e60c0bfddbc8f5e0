package io.hgjoin.load.reader;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A JSON file in a streaming parser that keeps to the limits. It stands on one value at a time. */
public final class JsonScanner {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python writes NaN.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(SourceLimit.NESTING.most())
                  .maxStringLength(SourceLimit.VALUE_SIZE.most())
                  .build())
          .build();

  /** Reads the current value to its end. */
  public interface Body {
    void read(JsonScanner json) throws IOException;
  }

  /** Reads the value of one member to its end. */
  public interface Member {
    void read(String name) throws IOException;
  }

  private final String file;
  private final JsonParser parser;

  private JsonScanner(String file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /** Parses the file, and turns every fault into an error with its place. */
  public static void read(Input file, Body body) {
    parse(file, false, body);
  }

  /** As {@link #read}, for a further pass that does not count as progress. */
  public static void scan(Input file, Body body) {
    parse(file, true, body);
  }

  /** The members of the object that a text starts, as far as it goes. */
  static Set<String> memberNames(String start) {
    Set<String> names = new HashSet<>();
    try (JsonParser parser = FACTORY.createParser(start)) {
      parser.nextToken();
      new JsonScanner("", parser).memberNames(names);
      return names;
    } catch (IOException e) {
      return names;
    }
  }

  void memberNames(Set<String> names) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      while (names.size() < SourceLimit.COLUMNS.most()
          && parser.nextToken() == JsonToken.FIELD_NAME) {
        names.add(parser.currentName());
        parser.nextToken();
        skip();
      }
    }
  }

  public JsonParser parser() {
    return parser;
  }

  public int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Goes through an object's members; null has none. */
  public void members(Member member) throws IOException {
    if (enters(JsonToken.START_OBJECT, "an object")) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        member.read(name);
      }
    }
  }

  /** Goes through an array of objects; null has none. */
  public void records(Consumer<Fields> consumer) throws IOException {
    items(json -> consumer.accept(record()));
  }

  /** Goes through an array; null is empty. */
  public void items(Body item) throws IOException {
    if (enters(JsonToken.START_ARRAY, "an array")) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        item.read(this);
      }
    }
  }

  /** The current object as a whole. */
  public Fields record() throws IOException {
    Fields fields = new Fields(line());
    members(name -> putInto(fields, name));
    return fields;
  }

  /** Sets a field to the current value, unless that is null. */
  public void putInto(Fields fields, String name) throws IOException {
    Object value = value();
    if (value != null) {
      fields.put(name, value);
    }
  }

  /** The current value as {@link Fields} holds it. Null and NaN are absent, in arrays too. */
  public @Nullable Object value() throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> record();
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          Object item = value();
          if (item != null) {
            items.add(item);
          }
        }
        yield items;
      }
      case VALUE_STRING -> Scalar.text(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> Scalar.of(parser.getBooleanValue());
      case VALUE_NULL -> null;
      default -> parser.getText().equals("NaN") ? null : Scalar.untyped(parser.getText());
    };
  }

  /** Moves to the current value's end. */
  public void skip() throws IOException {
    parser.skipChildren();
  }

  /** The error for a fault at the current value. */
  public HgJoinException error(String message) {
    return ProblemLog.failure(file, line(), message);
  }

  private boolean enters(JsonToken start, String what) {
    if (parser.currentToken() != start && parser.currentToken() != JsonToken.VALUE_NULL) {
      throw error(
          "this format has "
              + what
              + " at "
              + ProblemLog.quote(parser.getParsingContext().pathAsPointer(false) + "")
              + ". Fix the file, or name its format with the option 'format'.");
    }
    return parser.currentToken() == start;
  }

  private static void parse(Input file, boolean isScan, Body body) {
    try (Reader text = isScan ? file.scan() : file.read();
        JsonParser parser = FACTORY.createParser(text)) {
      new JsonScanner(file.name(), parser).run(body, isScan);
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    }
  }

  private void run(Body body, boolean mayStopEarly) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw error("the file is empty.");
      }
      body.read(this);
      if (!mayStopEarly && parser.nextToken() != null) {
        throw error("more follows the end of the JSON document. Keep one in each file.");
      }
    } catch (SourceLimit.Exceeded e) {
      throw error(String.valueOf(e.getMessage()));
    } catch (StreamConstraintsException e) {
      String cause = String.valueOf(e.getOriginalMessage());
      throw error(
          cause.contains("nesting")
              ? String.valueOf(SourceLimit.NESTING.exceeded().getMessage())
              : cause.startsWith("String")
                  ? String.valueOf(SourceLimit.VALUE_SIZE.exceeded().getMessage())
                  : "a name or a number is too long for JSON. Fix the file.");
    } catch (JsonProcessingException e) {
      // The parser's own message would quote the file, which may be a definition with a password.
      JsonLocation at = parser.currentLocation();
      boolean isCut = String.valueOf(e.getOriginalMessage()).contains("end-of-input");
      throw ProblemLog.failure(
          file,
          at.getLineNr(),
          isCut
              ? "the JSON ends too soon. The file was cut short: fetch it again."
              : "not valid JSON near column "
                  + at.getColumnNr()
                  + ". Check the quotes, commas and brackets there.");
    }
  }
}
