package io.hgjoin.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.remote.JsonHandler;
import org.apache.calcite.avatica.remote.Service;

/** Answers requests in JSON. It looks at each before Avatica does, and sends no stack trace. */
final class JsonRequests extends JsonHandler {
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
