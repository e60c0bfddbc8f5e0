package io.hgjoin.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.calcite.avatica.remote.AbstractHandler;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.eclipse.jetty.server.Request;

/** Takes Avatica's requests from HTTP, and answers each in its own form, protobuf or JSON. */
final class HttpEndpoint extends org.eclipse.jetty.server.handler.AbstractHandler {
  /** A client reads our answer only once it has sent all, so this much more is read and dropped. */
  private static final long MOST_DROPPED_BYTES = 64L << 20;

  private final JsonRequests json;
  private final ProtobufRequests protobuf;
  private final int mostBytes;

  /** Each request holds its read lock, so the write lock waits for them all. */
  private final ReadWriteLock answering = new ReentrantReadWriteLock();

  HttpEndpoint(ServerMeta meta, int mostBytes) {
    json = new JsonRequests(Dispatcher.over(meta, WireFormat.JSON));
    protobuf = new ProtobufRequests(Dispatcher.over(meta, WireFormat.PROTOBUF));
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
      respond(read(request), response);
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

  /** Avatica's own server also takes JSON from a header, as the examples with curl send it. */
  private byte[] read(HttpServletRequest request) throws IOException {
    InputStream in = request.getInputStream();
    byte[] body = in.readNBytes(mostBytes + 1);
    ByteStreams.exhaust(ByteStreams.limit(in, MOST_DROPPED_BYTES));
    String header = request.getHeader("request");
    return header == null ? body : header.getBytes(ISO_8859_1);
  }

  private void respond(byte[] body, HttpServletResponse response) throws IOException {
    if (ProtobufRequests.isOne(body)) {
      HandlerResponse<byte[]> answer = answer(protobuf, body, body.length);
      send(response, answer.getStatusCode(), "application/octet-stream", answer.getResponse());
    } else {
      HandlerResponse<String> answer = answer(json, new String(body, UTF_8), body.length);
      send(
          response,
          answer.getStatusCode(),
          "application/json;charset=utf-8",
          answer.getResponse().getBytes(UTF_8));
    }
  }

  private <T> HandlerResponse<T> answer(AbstractHandler<T> handler, T request, int bytes) {
    try {
      if (bytes > mostBytes) {
        throw new Refusal(
            "The request is larger than the server's limit of " + mostBytes + " bytes.",
            Refusal.PAST_A_LIMIT);
      }
      return handler.apply(request);
    } catch (Refusal e) {
      return handler.convertToErrorResponse(e);
    }
  }

  private static void send(HttpServletResponse response, int status, String type, byte[] body)
      throws IOException {
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
