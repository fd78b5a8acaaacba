package io.lathewatch.agent.setup.session;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.dialogue.TypedNumber;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the values of one table. What the table holds is proposed, else the usual value; with
 * null for that, there is no proposal. A question becomes its key's comment.
 */
public record Form(Dialogue dialogue, Draft.Table table, DisplayUnits units) {
  private static final String CONFIRMED = "confirmed";

  public <T> T value(
      String key, String question, @Nullable String usual, Function<String, T> parser) {
    T value = dialogue.ask(key, question, present(key, usual), parser);
    if (value instanceof String text && text.isEmpty()) {
      table.remove(key);
    } else {
      table.set(key, value, question);
    }
    return value;
  }

  public String text(String key, String question, @Nullable String usual) {
    return value(key, question, usual, Function.identity());
  }

  public long whole(String key, String question, @Nullable String usual, long least, long most) {
    return value(key, question, usual, typed -> TypedNumber.whole(typed, least, most));
  }

  public double number(
      String key, String question, @Nullable String usual, double least, double most) {
    return value(
        key,
        question,
        usual,
        typed -> TypedNumber.within(TypedNumber.parse(typed), least, most, Values::typed));
  }

  public List<String> words(String key, String question, @Nullable String usual) {
    String present =
        table
            .get(key)
            .map(
                value ->
                    value instanceof List<?> list
                        ? list.stream().map(Values::typed).collect(Collectors.joining(", "))
                        : null)
            .orElse(usual);
    List<String> words =
        dialogue.ask(
            key,
            question + ", parted by commas",
            present,
            typed -> Stream.of(typed.split(",", -1)).map(String::strip).toList());
    table.set(key, words, question);
    return words;
  }

  public String choice(
      String key, String question, @Nullable String usual, Dialogue.Choice... choices) {
    String word = dialogue.choose(key, question, List.of(choices), present(key, usual));
    table.setWord(key, word, question);
    return word;
  }

  /** Its key is the stem with the unit's suffix. Arguments and result are metric. */
  public double measure(
      String stem,
      Measure measure,
      String question,
      @Nullable Double usual,
      double least,
      double most) {
    Double present = present(stem, measure).orElse(null);
    String proposal =
        present != null
            ? measure.show(present, units, 8)
            : usual == null ? null : measure.show(usual, units, 3);
    double value =
        dialogue.ask(
            stem,
            question + ", in " + measure.unit(units).replaceFirst("^in$", "inches"),
            proposal,
            typed ->
                present != null && typed.equals(proposal)
                    ? present
                    : TypedNumber.within(
                        measure.parse(typed, units),
                        least,
                        most,
                        bound -> measure.show(bound, units, 3)));
    if (present == null || present != value) {
      set(stem, measure, value, question);
    }
    return value;
  }

  public void set(String stem, Measure measure, double metric, String comment) {
    String key = measure.key(stem, units);
    spellings(stem, measure).filter(other -> !other.equals(key)).forEach(table::remove);
    table.set(key, metric / measure.factor(units), comment);
    // What was said of the old value must not hide a slip in the new one.
    List<String> others =
        confirmed().filter(one -> spellings(stem, measure).noneMatch(one::equals)).toList();
    if (others.size() < confirmed().count()) {
      table.set(CONFIRMED, others, "");
    }
  }

  void confirm(String key) {
    table.set(CONFIRMED, Stream.concat(confirmed(), Stream.of(key)).toList(), "Unusual, but meant");
  }

  private Stream<String> confirmed() {
    return table.get(CONFIRMED).orElse(null) instanceof List<?> keys
        ? keys.stream().map(Values::typed)
        : Stream.empty();
  }

  public Optional<Double> present(String stem, Measure measure) {
    return Stream.of(DisplayUnits.values())
        .flatMap(
            one ->
                table.get(measure.key(stem, one)).stream()
                    .filter(Number.class::isInstance)
                    .map(value -> ((Number) value).doubleValue() * measure.factor(one)))
        .findFirst();
  }

  public void remove(String stem, Measure measure) {
    spellings(stem, measure).forEach(table::remove);
  }

  private static Stream<String> spellings(String stem, Measure measure) {
    return Stream.of(DisplayUnits.values()).map(one -> measure.key(stem, one));
  }

  private @Nullable String present(String key, @Nullable String usual) {
    return table.has(key) ? table.text(key) : usual;
  }
}
