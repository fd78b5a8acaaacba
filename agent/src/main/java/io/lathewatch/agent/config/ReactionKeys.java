package io.lathewatch.agent.config;

import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.drivers.cnc.CncAction;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The machine file's {@code [reactions]} table. */
final class ReactionKeys {
  private ReactionKeys() {}

  static Reactions read(Section keys) {
    Map<AlarmKind, CncAction> cnc = new EnumMap<>(AlarmKind.class);
    for (AlarmKind kind : AlarmKind.values()) {
      CncAction usual = Reactions.DEFAULT.cnc().getOrDefault(kind, CncAction.NONE);
      cnc.put(
          kind, keys.choice(kind.toString().replace('-', '_'), List.of(CncAction.values()), usual));
    }
    return new Reactions(
        cnc,
        keys.has("relay") ? relay(keys) : Reactions.DEFAULT.relay(),
        keys.number("missing_cut_after_s", 0.5, 600, Reactions.DEFAULT.missingCutAfterS()));
  }

  private static Set<AlarmKind> relay(Section keys) {
    Set<AlarmKind> kinds = EnumSet.noneOf(AlarmKind.class);
    for (String name : keys.texts("relay")) {
      Arrays.stream(AlarmKind.values())
          .filter(kind -> kind.toString().equalsIgnoreCase(name.replace('_', '-')))
          .findFirst()
          .ifPresentOrElse(
              kinds::add,
              () ->
                  keys.fault(
                      "relay",
                      "names \""
                          + name
                          + "\"; the kinds are "
                          + List.of(AlarmKind.values())
                          + "."));
    }
    return kinds;
  }
}
