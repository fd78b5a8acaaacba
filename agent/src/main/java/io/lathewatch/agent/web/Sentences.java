package io.lathewatch.agent.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import java.util.Set;

/** Words an answer's sentences in the display units, for a caller who shows them to people. */
final class Sentences {
  private static final String HEADER = "Lathewatch-Sentences";
  private static final String WANTED = "display-units";

  /** The fields that the agent words itself. Names, serials and figures are never touched. */
  private static final Set<String> FIELDS =
      Set.of(
          "evidence",
          "next_step",
          "reason",
          "warnings",
          "doubt",
          "message",
          "question",
          "fault",
          "text");

  private Sentences() {}

  static void offer(RoutesConfig routes, DisplayUnits units) {
    routes.before(
        request -> {
          if (units != DisplayUnits.MM && WANTED.equals(request.header(HEADER))) {
            request.attribute(HEADER, units);
          }
        });
  }

  /** The answer itself, unless this request has asked for other units. */
  static Object worded(Context request, Object answer) {
    DisplayUnits units = request.attribute(HEADER);
    return units == null ? answer : worded(Json.MAPPER.valueToTree(answer), false, units);
  }

  private static JsonNode worded(JsonNode node, boolean sentence, DisplayUnits units) {
    if (node instanceof ObjectNode object) {
      object
          .properties()
          .forEach(
              field ->
                  field.setValue(worded(field.getValue(), FIELDS.contains(field.getKey()), units)));
    } else if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, worded(array.get(i), sentence, units));
      }
    }
    return sentence && node.isTextual() ? TextNode.valueOf(units.sentence(node.asText())) : node;
  }
}
