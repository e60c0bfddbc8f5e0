package io.hgjoin.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.UnaryOperator;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.proto.Requests.ExecuteRequest;
import org.apache.calcite.avatica.remote.AbstractHandler;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.JsonHandler;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.ProtobufHandler;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.eclipse.jetty.server.Request;

/** Takes Avatica's requests from HTTP, and answers each in its own form, protobuf or JSON. */
final class HttpEndpoint extends org.eclipse.jetty.server.handler.AbstractHandler {
  /** A protobuf request starts with its type's name, after a byte each of tag and length. */
  private static final String PROTOBUF_NAME = "org.apache.calcite.avatica.proto.";

  private static final int PROTOBUF_NAME_AT = 2;

  /** A client reads our answer only once it has sent all, so this much more is read and dropped. */
  private static final long MOST_DROPPED_BYTES = 64L << 20;

  private final JsonHandler json;
  private final ProtobufHandler protobuf;
  private final int mostBytes;

  /** Each request holds its read lock, so the write lock waits for them all. */
  private final ReadWriteLock answering = new ReentrantReadWriteLock();

  HttpEndpoint(Service service, int mostBytes) {
    json = new JsonHandler(service, NoopMetricsSystem.getInstance());
    protobuf =
        new ProtobufHandler(
            service, new ProtobufTranslationImpl(), NoopMetricsSystem.getInstance());
    this.mostBytes = mostBytes;
  }

  @Override
  public void handle(
      String target, Request base, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    base.setHandled(true);
    if (!request.getMethod().equals("POST") || request.getHeader("Origin") != null) {
      // Browsers send an Origin. Any page that the user has open can reach a loopback port.
      response.setStatus(HttpServletResponse.SC_FORBIDDEN);
      response.setContentType("text/plain;charset=utf-8");
      response.getWriter().println("This is an HGJoin server, for Avatica clients only.");
      return;
    }
    answering.readLock().lock();
    try {
      respond(request.getInputStream(), response);
    } finally {
      answering.readLock().unlock();
    }
  }

  /** Gives the requests under way some time to be answered. */
  void awaitAnswers(long millis) throws InterruptedException {
    if (answering.writeLock().tryLock(millis, TimeUnit.MILLISECONDS)) {
      answering.writeLock().unlock();
    }
  }

  private void respond(InputStream in, HttpServletResponse response) throws IOException {
    byte[] body = in.readNBytes(mostBytes + 1);
    ByteStreams.exhaust(ByteStreams.limit(in, MOST_DROPPED_BYTES));
    if (isProtobuf(body)) {
      HandlerResponse<byte[]> answer =
          answer(protobuf, body, body.length, HttpEndpoint::checkProtobuf);
      send(response, answer.getStatusCode(), "application/octet-stream", answer.getResponse());
    } else {
      HandlerResponse<String> answer =
          answer(json, new String(body, UTF_8), body.length, HttpEndpoint::checkJson);
      send(
          response,
          answer.getStatusCode(),
          "application/json;charset=utf-8",
          answer.getResponse().getBytes(UTF_8));
    }
  }

  private static boolean isProtobuf(byte[] body) {
    int length = Math.min(body.length, PROTOBUF_NAME_AT + PROTOBUF_NAME.length());
    return new String(body, 0, length, ISO_8859_1).startsWith(PROTOBUF_NAME, PROTOBUF_NAME_AT);
  }

  private <T> HandlerResponse<T> answer(
      AbstractHandler<T> handler, T request, int bytes, UnaryOperator<T> check) {
    try {
      if (bytes > mostBytes) {
        throw new Refusal(
            "The request is larger than the server's limit of " + mostBytes + " bytes.",
            Refusal.PAST_A_LIMIT);
      }
      return handler.apply(check.apply(request));
    } catch (Refusal e) {
      return handler.convertToErrorResponse(e);
    }
  }

  /** A statement's signature can name a class, which Avatica loads as it decodes the request. */
  private static byte[] checkProtobuf(byte[] request) {
    try {
      WireMessage message = WireMessage.parseFrom(request);
      if (message.getName().equals(ExecuteRequest.class.getName())) {
        ExecuteRequest execute = ExecuteRequest.parseFrom(message.getWrappedMessage());
        if (!execute
            .getStatementHandle()
            .getSignature()
            .getCursorFactory()
            .getClassName()
            .isEmpty()) {
          throw namesAClass();
        }
      }
      return request;
    } catch (IOException e) {
      throw new Refusal("The request is damaged protobuf.", Refusal.BAD_REQUEST);
    }
  }

  /** As {@link #checkProtobuf}. */
  private static String checkJson(String request) {
    try (JsonParser parser = JsonService.MAPPER.createParser(request)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME
            && parser.currentName().equals("clazz")
            && parser.nextToken() != JsonToken.VALUE_NULL) {
          throw namesAClass();
        }
      }
      return request;
    } catch (IOException e) {
      throw new Refusal("The request is neither JSON nor protobuf.", Refusal.BAD_REQUEST);
    }
  }

  private static Refusal namesAClass() {
    return new Refusal("A request may not name a class.", Refusal.BAD_REQUEST);
  }

  private static void send(HttpServletResponse response, int status, String type, byte[] body)
      throws IOException {
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
