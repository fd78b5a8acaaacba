package io.lathewatch.drivers.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was assumed or left out: the first of each kind, with a count of the rest. */
final class Notes {
  private final Map<String, String> first = new LinkedHashMap<>();
  private final Map<String, Long> counts = new HashMap<>();

  void add(String note) {
    add(note, note);
  }

  void add(String kind, String note) {
    first.putIfAbsent(kind, note);
    counts.merge(kind, 1L, Long::sum);
  }

  List<String> list() {
    List<String> notes = new ArrayList<>();
    first.forEach(
        (kind, note) -> {
          long more = counts.getOrDefault(kind, 1L) - 1;
          notes.add(more == 0 ? note : note + " (" + more + " more like it.)");
        });
    return notes;
  }
}
