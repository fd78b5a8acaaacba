package io.lathewatch.agent.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.lathewatch.agent.event.Json;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON object of a change. Nothing is coerced: a misspelt field must not move a tool. */
final class ChangeBody {
  private static final ObjectReader STRICT =
      Json.MAPPER
          .reader()
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  /** One line, so that a name cannot forge a line of the log. */
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]{1,60}");

  private final JsonNode fields;
  private final String client;

  private ChangeBody(JsonNode fields, String client) {
    this.fields = fields;
    this.client = client;
  }

  /** Reads a body that may hold {@code who} and the named fields. */
  static ChangeBody of(Context request, String... names) {
    JsonNode fields = parse(request.bodyAsBytes());
    List<String> known = Stream.concat(Stream.of(names), Stream.of("who")).toList();
    if (!fields.properties().stream().allMatch(field -> known.contains(field.getKey()))) {
      String others = names.length == 0 ? "" : String.join(", ", names) + " and ";
      throw new BadRequestResponse("The body may hold only " + others + "who.");
    }
    return new ChangeBody(fields, request.req().getRemoteAddr());
  }

  /** The name given, and the address that the request came from. */
  String who() {
    JsonNode given = fields.path("who");
    String name = given.isMissingNode() ? "api" : given.asText().strip();
    if (!(given.isMissingNode() || given.isTextual()) || !NAME.matcher(name).matches()) {
      throw new BadRequestResponse("who must be a name of 1 to 60 characters on one line.");
    }
    return name + " (" + client + ")";
  }

  /** A wrong type is a script's mistake, and names the key; a wrong value may be a person's. */
  double number(String name, String inWords, int least, int most) {
    double value = number(name);
    if (value < least || value > most) {
      throw new BadRequestResponse(inWords + " must be from " + least + " to " + most + ".");
    }
    return value;
  }

  double number(String name) {
    JsonNode value = fields.path(name);
    if (!value.isNumber()) {
      throw new BadRequestResponse(name + " must be a number.");
    }
    return value.doubleValue();
  }

  /** Whether the inch twin of a field is given in its place. */
  boolean inInches(String metric, String inch) {
    if (has(metric) && has(inch)) {
      throw new BadRequestResponse("Give " + metric + " or " + inch + ", but not both.");
    }
    return has(inch);
  }

  /** False where it is left out. */
  boolean flag(String name) {
    JsonNode value = fields.path(name);
    if (!value.isMissingNode() && !value.isBoolean()) {
      throw new BadRequestResponse(name + " must be true or false.");
    }
    return value.booleanValue();
  }

  /** A number that counts from 1; null where it is left out. */
  @Nullable Integer ordinal(String name) {
    JsonNode value = fields.path(name);
    if (value.isMissingNode()) {
      return null;
    }
    if (!value.isInt() || value.intValue() < 1) {
      throw new BadRequestResponse(name + " must be a whole number from 1 on.");
    }
    return value.intValue();
  }

  boolean has(String name) {
    return fields.has(name);
  }

  boolean isText(String name) {
    return fields.path(name).isTextual();
  }

  String text(String name) {
    String text = fields.path(name).asText().strip();
    if (!isText(name) || !NAME.matcher(text).matches()) {
      throw new BadRequestResponse(name + " must be a text of 1 to 60 characters on one line.");
    }
    return text;
  }

  /** Null where it is left out; it may be empty. */
  @Nullable String optionalText(String name) {
    return !has(name)
        ? null
        : isText(name) && fields.path(name).asText().isBlank() ? "" : text(name);
  }

  private static JsonNode parse(byte[] body) {
    try {
      JsonNode fields = STRICT.readTree(body);
      if (fields.isObject() || fields.isMissingNode()) {
        return fields;
      }
    } catch (IOException e) {
      throw new BadRequestResponse("The body is not valid JSON, or gives a field twice.");
    }
    throw new BadRequestResponse("The body must be a JSON object.");
  }
}
