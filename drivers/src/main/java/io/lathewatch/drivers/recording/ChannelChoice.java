package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.text.Dimension;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Quantity;
import io.lathewatch.drivers.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the channels that make Fc, Ff and Fp, and says what it had to assume. */
final class ChannelChoice {
  private static final List<Quantity> FORCES = List.of(Quantity.FC, Quantity.FF, Quantity.FP);
  private static final List<Quantity> AXES = List.of(Quantity.FZ, Quantity.FX, Quantity.FY);

  /** The outputs of an eight-channel plate, in the order of {@link #AXES}. */
  private static final List<String> PLATE = List.of("Fz1+Fz2+Fz3+Fz4", "Fx12+Fx34", "Fy14+Fy23");

  private static final Pattern TERM = Pattern.compile("([-+]?)\\s*(?:(\\d+\\.?\\d*)\\s*\\*)?(.+)");

  private final Layout layout;
  private final Columns columns;
  private final Notes notes;
  private final double[][] weights;
  private final Set<Integer> scaled = new HashSet<>();
  private boolean axesAssumed;
  private boolean inVolts;

  ChannelChoice(Layout layout, Columns columns, Notes notes) {
    this.layout = layout;
    this.columns = columns;
    this.notes = notes;
    weights = new double[columns.channels().size()][FORCES.size()];
  }

  /** The flag wins over the machine file, that over the recording's own map, that over names. */
  ChannelMap choose(RecordingOptions options) {
    if (weights.length < FORCES.size()) {
      throw layout.fault(
          "fewer than three channels: the file has %d%s, and Fc, Ff and Fp are all needed."
              .formatted(weights.length, weights.length == 0 ? "" : " (" + columns.names() + ")"));
    }
    if (options.channels() != null) {
      parse(options.channels());
      return map();
    }
    return configured(options.configured())
        .or(() -> OwnFormat.map(layout))
        .orElseGet(this::byNames);
  }

  /** LabVIEW's label does not count: it stays "Volts" unless somebody changes it. */
  boolean inVolts() {
    return inVolts && !layout.preamble().isLvm();
  }

  boolean axesAssumed() {
    return axesAssumed;
  }

  /** The rate is not known yet, and no map depends on it. */
  private Optional<ChannelMap> configured(@Nullable ChannelMapping mapping) {
    try {
      return Optional.ofNullable(mapping)
          .map(rule -> rule.bind(new StreamFormat(columns.channels(), 1)));
    } catch (BadInputException e) {
      notes.add("The machine file's channels do not fit, and are not used: " + e.getMessage());
      return Optional.empty();
    }
  }

  private ChannelMap byNames() {
    if (has("fc", "ff", "fp")) {
      parse("fc=Fc,ff=Ff,fp=Fp");
    } else if (has("fc", "ff", "thrust")) {
      assume("fc=Fc,ff=Ff,fp=thrust");
    } else if (has("fc", "fp", "thrust")) {
      assume("fc=Fc,ff=thrust,fp=Fp");
    } else if (has("fx", "fy", "fz")) {
      refuseOtherRoles();
      assume("fc=Fz,ff=Fx,fp=Fy");
    } else if (has(String.join("+", PLATE).split("\\+"))) {
      assume("fc=%s,ff=%s,fp=%s".formatted(PLATE.toArray()));
    } else if (has("Ft", "Fa", "Fr")) {
      assume("fc=Ft,ff=Fa,fp=Fr");
    } else {
      assume(
          "fc=%d,ff=%d,fp=%d".formatted(columnOfAxis("z"), columnOfAxis("x"), columnOfAxis("y")));
    }
    return map();
  }

  /** As in "Plate Fx", "ai0 (Fx)" or "X [N]". A bare X may be a position. */
  private int columnOfAxis(String axis) {
    String ending = "(?is)(.*[^\\p{L}\\d])?f_?" + axis + "\\W*";
    int[] found =
        IntStream.range(0, weights.length)
            .filter(
                c ->
                    heading(c).name().matches(ending)
                        || heading(c).unit().matches(ending)
                        || (heading(c).isCalled(axis)
                            && Dimension.FORCE.factor(unit(c)).isPresent()))
            .toArray();
    if (found.length != 1) {
      throw ambiguous();
    }
    return columns.places().get(found[0]) + 1;
  }

  private boolean has(String... names) {
    return Stream.of(names).noneMatch(name -> find(name).isEmpty());
  }

  /** The default is not used against a name such as "Fy (cutting)". */
  private void refuseOtherRoles() {
    for (int i = 0; i < FORCES.size(); i++) {
      List<Integer> named = find(FORCES.get(i).toString());
      if (!named.isEmpty() && !named.equals(find(AXES.get(i).toString()))) {
        throw ambiguous();
      }
    }
  }

  private void assume(String rule) {
    parse(rule);
    axesAssumed = true;
    notes.add("Assumed " + rule + ". If the dynamometer is mounted otherwise, give --channels.");
  }

  private BadInputException ambiguous() {
    List<Integer> last = columns.places().subList(weights.length - 3, weights.length);
    boolean foreign =
        columns.channels().stream()
            .allMatch(c -> !c.unit().isEmpty() && Dimension.FORCE.factor(c.unit()).isEmpty());
    return layout.fault(
        ("the names do not say which channels are Fc, Ff and Fp%s: the file has %s. Say which with"
                + " --channels, by name or column number, as in --channels fc=%d,ff=%d,fp=%d.")
            .formatted(
                foreign ? ", and none has a unit of force" : "",
                columns.names(),
                last.get(0) + 1,
                last.get(1) + 1,
                last.get(2) + 1));
  }

  private void parse(String rule) {
    Set<Integer> given = new HashSet<>();
    for (String part : rule.split("[,;](?=\\s*\\w+\\s*=)", -1)) {
      String[] sides = part.split("=", 2);
      int force = List.of("fc", "ff", "fp").indexOf(Heading.key(sides[0]));
      if (force < 0 || sides.length < 2 || !given.add(force)) {
        throw misspelt(rule);
      }
      String sum = sides[1].strip();
      // A name may itself hold a plus or a minus.
      boolean oneName = columns.channels().stream().anyMatch(c -> isTermOf(sum, c));
      for (String term : oneName ? new String[] {sum} : sum.split("(?=[-+])", -1)) {
        addTerm(force, term.strip(), rule);
      }
    }
    if (given.size() < FORCES.size()) {
      throw misspelt(rule);
    }
  }

  private static boolean isTermOf(String text, Channel channel) {
    Matcher term = TERM.matcher(text);
    return term.matches()
        && Heading.of(term.group(3).strip()).name().equalsIgnoreCase(channel.name());
  }

  private void addTerm(int force, String text, String rule) {
    Matcher term = TERM.matcher(text);
    if (!term.matches()) {
      throw misspelt(rule);
    }
    int channel = theOne(term.group(3).strip());
    double scale = term.group(2) == null ? 1 : Double.parseDouble(term.group(2));
    if (scale == 0 || scale > 1e12) {
      throw misspelt(rule);
    }
    if (term.group(2) != null) {
      scaled.add(channel);
    } else if (Arrays.stream(weights[channel]).anyMatch(weight -> weight != 0)) {
      throw layout.fault("--channels uses " + TextFile.quote(term.group(3)) + " twice.");
    } else {
      scale = Dimension.FORCE.factor(unit(channel)).orElse(1);
    }
    weights[channel][force] += term.group(1).equals("-") ? -scale : scale;
  }

  private int theOne(String typed) {
    List<Integer> found = find(typed);
    if (found.size() != 1) {
      throw layout.fault(
          "%s channel is called %s. The file has %s. Give --channels with names or column numbers."
              .formatted(
                  found.isEmpty() ? "no" : "more than one",
                  TextFile.quote(typed),
                  columns.names()));
    }
    return found.get(0);
  }

  /**
   * By its own name; failing that, by its column's number or by another name for the same force.
   */
  private List<Integer> find(String typed) {
    List<Integer> named =
        IntStream.range(0, weights.length).filter(c -> heading(c).isCalled(typed)).boxed().toList();
    if (!named.isEmpty()) {
      return named;
    }
    Heading wanted = Heading.of(typed);
    List<Quantity> meant = Stream.of(Quantity.values()).filter(q -> q.names(wanted)).toList();
    return IntStream.range(0, weights.length)
        .filter(
            c ->
                typed.equals(String.valueOf(columns.places().get(c) + 1))
                    || meant.stream().anyMatch(quantity -> quantity.names(heading(c))))
        .boxed()
        .toList();
  }

  private Heading heading(int index) {
    Channel channel = columns.channels().get(index);
    String text = layout.headings().get(columns.places().get(index)).text();
    return new Heading(text, channel.name(), channel.unit());
  }

  private String unit(int channel) {
    return Stream.of(Quantity.values())
        .filter(quantity -> quantity.dimension() == Dimension.FORCE)
        .flatMap(force -> force.unitIn(heading(channel)).stream())
        .findFirst()
        .orElse(heading(channel).unit().replaceFirst("^F[xyz]$", ""));
  }

  /** Keeps the clip limits of a recording that has them, whatever the map. */
  private ChannelMap map() {
    List<ChannelMap.Input> stored = OwnFormat.map(layout).map(ChannelMap::inputs).orElse(List.of());
    List<ChannelMap.Input> inputs = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      int index = i;
      double[] to = weights[i];
      if (Arrays.stream(to).anyMatch(weight -> weight != 0)) {
        var own = stored.stream().filter(input -> input.index() == index).findFirst();
        double low = own.map(ChannelMap.Input::clipLow).orElse(Double.NEGATIVE_INFINITY);
        double high = own.map(ChannelMap.Input::clipHigh).orElse(Double.POSITIVE_INFINITY);
        inputs.add(
            new ChannelMap.Input(i, columns.channels().get(i), to[0], to[1], to[2], low, high));
      }
    }
    noteUnits(inputs);
    return new ChannelMap(inputs);
  }

  private void noteUnits(List<ChannelMap.Input> inputs) {
    Map<String, List<String>> namesByUnit = new LinkedHashMap<>();
    for (ChannelMap.Input input : inputs) {
      String unit = unit(input.index());
      if (!scaled.contains(input.index()) && Dimension.FORCE.factor(unit).isEmpty()) {
        namesByUnit.computeIfAbsent(unit, unused -> new ArrayList<>()).add(input.channel().name());
      }
    }
    inVolts = namesByUnit.keySet().stream().anyMatch(unit -> unit.matches("(?i)v|volts?"));
    namesByUnit.forEach(
        (unit, names) ->
            notes.add(
                "%s: %s, and the values are taken as newtons. To scale them, give newtons for each"
                        .formatted(
                            String.join(", ", names),
                            unit.isEmpty()
                                ? "no unit is given"
                                : "the unit is " + TextFile.quote(unit))
                    + " unit, as in --channels 'fc=500*NAME,...'."));
  }

  private static BadInputException misspelt(String rule) {
    return new BadInputException(
        "--channels %s: give each of fc, ff and fp once, as in fc=Fz,ff=-Fx,fp=Fy. A force may be a"
                .formatted(TextFile.quote(rule))
            + " sum, and a channel may be scaled: fc=500*Fz1+500*Fz2.");
  }
}
