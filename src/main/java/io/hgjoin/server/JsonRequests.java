package io.hgjoin.server;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.remote.JsonHandler;
import org.apache.calcite.avatica.remote.Service;

/** Answers requests in JSON. It looks at each before Avatica does, and sends no stack trace. */
final class JsonRequests extends JsonHandler {
  private static final List<String> KINDS =
      Arrays.stream(Service.Request.class.getAnnotation(JsonSubTypes.class).value())
          .map(JsonSubTypes.Type::name)
          .toList();

  JsonRequests(Service service) {
    super(service, NoopMetricsSystem.getInstance());
  }

  @Override
  public HandlerResponse<String> apply(String request) {
    JsonNode tree;
    try {
      tree =
          MAPPER
              .reader()
              .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
              .readTree(request);
    } catch (JsonProcessingException e) {
      throw new Refusal("The request is neither JSON nor protobuf.", Refusal.BAD_REQUEST);
    }
    if (!tree.path("request").isTextual()) {
      throw new Refusal("The request is no JSON object with a \"request\".", Refusal.BAD_REQUEST);
    }
    if (tree.findValues("clazz").stream().anyMatch(name -> !name.isNull())) {
      throw Refusal.namesAClass();
    }
    // Avatica takes a request of an unknown kind for one that lists the schemas.
    String kind = tree.path("request").asText();
    if (!KINDS.contains(kind)) {
      throw new Refusal("Avatica has no request '" + kind + "'.", Refusal.BAD_REQUEST);
    }
    if (tree.findValues("connectionId").stream().noneMatch(JsonNode::isTextual)) {
      throw new Refusal("The request has no \"connectionId\".", Refusal.BAD_REQUEST);
    }
    for (JsonNode parameter : tree.path("parameterValues")) {
      // NaN and infinity come as text, which Avatica would cast to a number.
      if (parameter.path("value").isTextual()
          && parameter.path("type").asText().matches("DOUBLE|FLOAT")) {
        ((ObjectNode) parameter).put("type", "STRING");
      }
    }
    return super.apply(tree.toString());
  }

  @Override
  public HandlerResponse<String> convertToErrorResponse(Exception e) {
    return super.convertToErrorResponse(Refusal.ofRequest(e));
  }
}
