package io.lathewatch.agent.web;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.regex.Pattern;

/** The numbers in a request's path and query. */
final class Arguments {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,2})?");

  private Arguments() {}

  static long inPath(Context request, String name, long most) {
    return whole(name, request.pathParam(name), most);
  }

  static long whole(Context request, String name, long most, long fallback) {
    String given = request.queryParam(name);
    return given == null ? fallback : whole(name, given, most);
  }

  static double decimal(Context request, String name, double fallback) {
    String given = request.queryParam(name);
    if (given != null && !DECIMAL.matcher(given).matches()) {
      throw new BadRequestResponse(name + " must be a number.");
    }
    return given == null ? fallback : Double.parseDouble(given);
  }

  private static long whole(String name, String given, long most) {
    if (!WHOLE.matcher(given).matches() || Long.parseLong(given) > most) {
      throw new BadRequestResponse(name + " must be a whole number from 0 to " + most + ".");
    }
    return Long.parseLong(given);
  }
}
