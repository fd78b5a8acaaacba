package io.lathewatch.agent.journal;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.service.OneLine;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lays entries out as a table. The columns follow from the chosen types, never from the data. */
public final class EntryColumns {
  private static final List<String> COMMON =
      List.of("id", "time", "type", "tool", "tool_name", "bore");

  /** A spreadsheet would turn these into a number, a date or a truth value: 0012, 1-2, 3E5. */
  private static final Pattern LIKE_A_VALUE =
      Pattern.compile("[(.$ ]*\\d[-+\\d.,:/%eE) ]*|(?i:true|false)");

  private final Set<String> names = new LinkedHashSet<>(COMMON);

  /** For entries of these types; none means all. */
  public EntryColumns(Set<String> types) {
    EventTypes.named(types).forEach(type -> addFields("", type));
    names.add("summary");
  }

  private void addFields(String prefix, Class<?> type) {
    for (RecordComponent field : type.getRecordComponents()) {
      String name = prefix + field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
      if (field.getType().isRecord()) {
        addFields(name + "_", field.getType());
      } else {
        names.add(column(name));
      }
    }
  }

  public List<String> header() {
    return List.copyOf(names);
  }

  /** Numbers as numbers, and all else as text on one line. */
  public List<Object> row(JournalEntry entry) {
    Map<String, Object> cells = new HashMap<>(Map.of("summary", text(EventText.of(entry.event()))));
    flatten("", entry.toJson(), cells);
    return names.stream().map(name -> cells.getOrDefault(name, "")).toList();
  }

  private static void flatten(String prefix, JsonNode json, Map<String, Object> cells) {
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + "_", field.getValue(), cells);
      } else if (!field.getValue().isNull()) {
        cells.put(column(prefix + field.getKey()), cell(field.getValue()));
      }
    }
  }

  private static Object cell(JsonNode value) {
    if (value.isArray()) {
      return text(value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" | ")));
    }
    if (value.isTextual()) {
      return text(value.textValue());
    }
    return value.isNumber() ? value.numberValue() : value.asText();
  }

  private static String text(String text) {
    return (LIKE_A_VALUE.matcher(text).matches() ? "'" : "") + OneLine.of(text);
  }

  /** One column holds the tool of every type, so that a filter on it finds the alarms too. */
  private static String column(String field) {
    return field.equals("alarm_tool") ? "tool" : field;
  }
}
