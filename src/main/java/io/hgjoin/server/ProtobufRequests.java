package io.hgjoin.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.proto.Common.Signature;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.proto.Requests.ExecuteRequest;
import org.apache.calcite.avatica.remote.ProtobufHandler;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;

/** Answers requests in protobuf. It looks at each before Avatica does, and sends no stack trace. */
final class ProtobufRequests extends ProtobufHandler {
  /** A request starts with its type's name, after a byte each of tag and length. */
  private static final String NAME = "org.apache.calcite.avatica.proto.";

  private static final int NAME_AT = 2;

  ProtobufRequests(Service service) {
    super(service, new ProtobufTranslationImpl(), NoopMetricsSystem.getInstance());
  }

  static boolean isOne(byte[] body) {
    int length = Math.min(body.length, NAME_AT + NAME.length());
    return new String(body, 0, length, ISO_8859_1).startsWith(NAME, NAME_AT);
  }

  @Override
  public HandlerResponse<byte[]> apply(byte[] request) {
    try {
      WireMessage message = WireMessage.parseFrom(request);
      if (message.getName().equals(ExecuteRequest.class.getName())) {
        Signature signature =
            ExecuteRequest.parseFrom(message.getWrappedMessage())
                .getStatementHandle()
                .getSignature();
        if (!signature.getCursorFactory().getClassName().isEmpty()) {
          throw Refusal.namesAClass();
        }
      }
    } catch (IOException e) {
      throw new Refusal("The request is damaged protobuf.", Refusal.BAD_REQUEST);
    }
    return super.apply(request);
  }

  @Override
  public HandlerResponse<byte[]> convertToErrorResponse(Exception e) {
    return super.convertToErrorResponse(Refusal.ofRequest(e));
  }
}
