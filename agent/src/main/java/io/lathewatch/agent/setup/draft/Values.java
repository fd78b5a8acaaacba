package io.lathewatch.agent.setup.draft;

import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.service.Sha256;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** A value as TOML spells it, and as a person types it. */
public final class Values {
  private static final MathContext DIGITS = new MathContext(10);

  private Values() {}

  public static String typed(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Values::typed).collect(Collectors.joining(" "));
    }
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** Short, since it only tells whether something has changed. */
  public static String digest(String text) {
    return HexFormat.of().formatHex(Sha256.of(text.getBytes(StandardCharsets.UTF_8)), 0, 8);
  }

  static String toml(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Values::toml).collect(Collectors.joining(", ", "[", "]"));
    }
    // A JSON string is a TOML string too, once DEL is escaped.
    return value instanceof String text
        ? Json.write(text).replace("\177", "\\u007f")
        : typed(value);
  }

  static String key(String name) {
    return name.matches("[\\w-]+") ? name : toml(name);
  }
}
