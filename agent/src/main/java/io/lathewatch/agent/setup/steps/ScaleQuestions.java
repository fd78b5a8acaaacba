package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.dialogue.TypedNumber;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.dynamometer.Dynamometer;
import io.lathewatch.drivers.dynamometer.RawUnit;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks what it takes to make newtons of the channels that a sensor was seen to send. */
final class ScaleQuestions {
  private ScaleQuestions() {}

  static void ask(Form form, StreamFormat format) {
    Draft.Table table = form.table();
    List<String> names = format.channels().stream().map(Channel::name).toList();
    if (names.size() < 3) {
      throw new TrialFailed(
          "setup needs all three forces. For a sensor with fewer, write [sensor] by hand: docs/devices.md.");
    }
    List<String> used = table.has("channels") || !usual(format) ? channels(form, names) : names;
    Set<Optional<RawUnit>> units =
        format.channels().stream()
            .filter(channel -> used.stream().anyMatch(channel.name()::equalsIgnoreCase))
            .map(channel -> RawUnit.named(channel.unit()))
            .collect(Collectors.toSet());
    Optional<RawUnit> stated =
        table.has("unit")
            ? RawUnit.named(table.text("unit"))
            : units.size() == 1 ? units.iterator().next() : Optional.empty();
    RawUnit unit = stated.orElseGet(() -> unit(form));
    dynamometer(form);
    switch (unit) {
      case VOLT, MILLIVOLT -> {
        if (!table.has("pc_per_v")) {
          factors(form, "n_per_v", "The amplifier's N/V");
        }
        daqRange(form, unit == RawUnit.VOLT ? 1 : 1000);
      }
      case PICOCOULOMB -> factors(form, "pc_per_n", "The calibration sheet's pC/N");
      case COUNT -> factors(form, "n_per_count", "The newtons of one count");
      default -> {}
    }
  }

  /** Whether the stream's own names say which channel is which axis. */
  private static boolean usual(StreamFormat format) {
    Set<String> names =
        format.channels().stream()
            .map(channel -> channel.name().replaceAll("[\\s+]", "").toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return Stream.of(SensorMapping.THREE, SensorMapping.EIGHT)
        .anyMatch(
            all -> all.stream().allMatch(name -> names.contains(name.toLowerCase(Locale.ROOT))));
  }

  private static List<String> channels(Form form, List<String> names) {
    form.dialogue()
        .say(
            "Name three channels in the order Fx, Fy, Fz, or eight in the order %s."
                .formatted(String.join(", ", SensorMapping.EIGHT)));
    if (!form.table().has("channels")) {
      form.table().remove(Session.AXES);
    }
    return form.words(
        "channels",
        "The dynamometer's channels",
        names.size() == 3 || names.size() == 8 ? String.join(", ", names) : null);
  }

  static RawUnit unit(Form form) {
    Choice[] choices =
        Stream.of(RawUnit.values())
            .map(unit -> new Choice(unit.toString(), ""))
            .toArray(Choice[]::new);
    return RawUnit.named(form.choice("unit", "The unit of its numbers", null, choices))
        .orElseThrow();
  }

  private static void dynamometer(Form form) {
    Draft.Table table = form.table();
    boolean ranged = table.hasInAnyUnit("range_n");
    List<Choice> choices =
        Stream.concat(Stream.of(Dynamometer.values()).map(Object::toString), Stream.of("other"))
            .map(word -> new Choice(word, ""))
            .toList();
    String type =
        form.dialogue()
            .choose(
                "dynamometer",
                "The dynamometer",
                choices,
                ranged && !table.has("dynamometer") ? "other" : table.text("dynamometer"));
    form.dialogue().spare("range");
    if (!type.equals("other")) {
      table.setWord("dynamometer", type, "It gives the measuring range");
      return;
    }
    table.remove("dynamometer");
    if (!ranged) {
      double rangeN =
          form.dialogue()
              .ask(
                  "range",
                  "The most that it measures, in N",
                  null,
                  typed -> TypedNumber.within(TypedNumber.parse(typed), 10, 1e6, Values::typed));
      table.set(
          "range_n", List.of(List.of(-rangeN, rangeN)), "A force outside it counts as clipped");
    }
  }

  private static void factors(Form form, String key, String question) {
    if (form.table().hasInAnyUnit(key) && !form.table().has(key)) {
      form.dialogue().spare(key);
      form.dialogue().say("  The file gives the scale in lbf, which stays.");
      return;
    }
    form.value(
        key,
        question + ", for all axes or for Fx Fy Fz",
        null,
        typed -> {
          List<Double> factors = TypedNumber.list(typed.replaceAll("(?i) *(N/V|pC/N)", ""));
          if (!Set.of(1, 3, 8).contains(factors.size())
              || factors.stream().anyMatch(factor -> factor == 0)) {
            throw new BadInputException(
                "Give one number, or one for each axis or channel, and none that is 0.");
          }
          return factors;
        });
  }

  private static void daqRange(Form form, int rawPerVolt) {
    Object limits = form.table().get("clip_raw").orElse(List.of());
    String present =
        limits instanceof List<?> pair && pair.size() == 2 && pair.get(1) instanceof Number most
            ? Values.typed(most.doubleValue() / rawPerVolt)
            : "10";
    double volts =
        form.dialogue()
            .ask(
                "volts",
                "The most volts that the DAQ takes (an NI-9234 takes 5)",
                present,
                typed -> TypedNumber.within(TypedNumber.parse(typed), 0.01, 100, Values::typed));
    if (!Values.typed(volts).equals(present)) {
      form.table()
          .set("clip_raw", List.of(-volts * rawPerVolt, volts * rawPerVolt), "What the DAQ takes");
    }
  }
}
