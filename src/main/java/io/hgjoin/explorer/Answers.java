package io.hgjoin.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.hgjoin.explorer.client.GraphClient;
import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.view.Question;
import io.hgjoin.jdbc.statement.Failures;
import io.hgjoin.result.CsvPrinter;
import io.hgjoin.result.Result;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.server.Request;

/**
 * Answers the page's questions, in JSON, and saves a statement's result as CSV. A statement that
 * fails is an answer like any other, with the status 200. Thread-safe.
 */
final class Answers {
  private static final int MOST_REQUEST_BYTES = 1 << 20;
  private static final String NOT_ALLOWED = "42501";
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  private record Answered(Object answer, List<Inquiry.Step> steps, long version) {}

  private record Saving(String sql) {}

  private final GraphClient client;
  private final Consumer<String> warnings;

  Answers(GraphClient client, Consumer<String> warnings) {
    this.client = client;
    this.warnings = warnings;
  }

  static void send(Object value, HttpServletResponse response) throws IOException {
    byte[] body = JSON.writeValueAsBytes(value);
    response.setContentType("application/json");
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  void serve(String kind, Request request, HttpServletResponse response) throws IOException {
    Class<?> type = kind.equals("csv") ? Saving.class : Question.KINDS.get(kind);
    if (type == null) {
      Gate.refuse(response, HttpServletResponse.SC_NOT_FOUND, "The explorer has no such view.");
      return;
    }
    byte[] body = request.getInputStream().readNBytes(MOST_REQUEST_BYTES + 1);
    if (body.length > MOST_REQUEST_BYTES) {
      Gate.refuse(
          response, HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE, "The request is over 1 MB.");
      return;
    }
    try {
      Object asked = JSON.readValue(body, type);
      if (asked == null) {
        refuse("It is empty.", response);
      } else {
        answer(asked, request, response);
      }
    } catch (JsonProcessingException e) {
      refuse(e.getOriginalMessage(), response);
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      fail(e instanceof SQLException known ? known : Failures.of(e), request, response);
    }
  }

  private static void refuse(String reason, HttpServletResponse response) throws IOException {
    Gate.refuse(
        response,
        HttpServletResponse.SC_BAD_REQUEST,
        "The request is not one of the page's. " + reason);
  }

  /** The driver's own advice on a refresh is for a server. */
  private static String messageOf(SQLException failure) {
    return NOT_ALLOWED.equals(failure.getSQLState())
        ? "The explorer's SQL only reads. To follow the source, start it with -o refresh=30s."
        : String.valueOf(failure.getMessage());
  }

  @SuppressWarnings("try") // The watch only has to last as long as the work.
  private void answer(Object asked, Request request, HttpServletResponse response)
      throws IOException, SQLException {
    Inquiry inquiry = client.inquire();
    Object answer;
    try (HangUpWatch watch = new HangUpWatch(request.getHttpChannel(), inquiry::cancel)) {
      if (asked instanceof Saving saving) {
        save(saving.sql, inquiry, response);
        return;
      }
      answer = ((Question) asked).answer(inquiry);
    }
    send(new Answered(answer, inquiry.steps(), inquiry.outline().version()), response);
  }

  private static void save(String sql, Inquiry inquiry, HttpServletResponse response)
      throws IOException, SQLException {
    try (Statement statement = inquiry.newStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      response.setContentType("text/csv;charset=utf-8");
      Writer out = new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), UTF_8));
      new CsvPrinter(false, text -> text).print(new Result(rows), out);
      out.flush();
    }
  }

  /** CSV that is under way is broken off, so that a part cannot pass for the whole. */
  private void fail(SQLException failure, Request request, HttpServletResponse response)
      throws IOException {
    if (!response.isCommitted()) {
      response.resetBuffer();
      send(Map.of("error", messageOf(failure)), response);
      return;
    }
    if (request.getHttpChannel().getEndPoint().isOpen()) {
      warnings.accept("No CSV was saved. " + failure.getMessage());
    }
    request.getHttpChannel().abort(failure);
  }
}
