package io.lathewatch.agent.journal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The journal's names for the types of event. */
public final class EventTypes {
  private static final Map<String, Class<? extends Event>> BY_NAME = new TreeMap<>();

  static {
    for (Class<?> type : Event.class.getPermittedSubclasses()) {
      Class<? extends Event> event = type.asSubclass(Event.class);
      BY_NAME.put(name(event), event);
    }
  }

  private EventTypes() {}

  /** In alphabetical order. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** The same as {@link Event#type}. */
  public static String name(Class<? extends Event> type) {
    return type.getSimpleName().replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** The types with these names, or all for no name, in alphabetical order. */
  static List<Class<? extends Event>> named(Set<String> names) {
    return BY_NAME.values().stream()
        .filter(type -> names.isEmpty() || names.contains(name(type)))
        .toList();
  }

  /** An entry that this version cannot read becomes a note, so that it hides no other. */
  static Event parse(String name, String json) {
    Class<? extends Event> type = BY_NAME.get(name);
    try {
      Event event = type == null ? null : Json.MAPPER.readValue(json, type);
      return event == null ? unreadable(name, json) : event;
    } catch (JsonProcessingException e) {
      return unreadable(name, json);
    }
  }

  private static Event unreadable(String name, String json) {
    return new Event.Note("Unreadable entry of type " + name + ": " + json, "journal");
  }

  /** Jackson takes a while over each new type, and the first offset should not wait for that. */
  static void prepare() {
    BY_NAME.values().forEach(Json.MAPPER::writerFor);
  }
}
