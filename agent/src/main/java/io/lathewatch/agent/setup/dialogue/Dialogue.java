package io.lathewatch.agent.setup.dialogue;

import io.lathewatch.agent.service.OneLine;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.MechanicsException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** Puts questions until their answers can be used. A parser refuses one by throwing. */
public final class Dialogue {
  private static final int WIDTH = 78;

  /** One of a few answers, by its word or its number in the list. */
  public record Choice(String word, String meaning) {}

  private final Respondent who;
  private final PrintWriter out;
  private String scope = "";

  public Dialogue(Respondent who, PrintWriter out) {
    this.who = who;
    this.out = out;
  }

  public void begin(String step, String heading) {
    scope = step;
    out.println();
    out.println("== " + heading);
  }

  /** Each question of the step has been asked. */
  public void finished(String step) {
    who.finished(step);
  }

  /** A paragraph. Text from a device or a file cannot steer the terminal through it. */
  public void say(String text) {
    String indent = text.startsWith("  ") ? "  " : "";
    WordUtils.wrap(OneLine.of(text), WIDTH - indent.length(), "\n", false)
        .lines()
        .forEach(line -> out.println(indent + line));
    out.flush();
  }

  /** With a null proposal, Enter alone is no answer. */
  public <T> T ask(
      String id, String question, @Nullable String proposal, Function<String, T> parser) {
    String prompt =
        question
            + (proposal == null || proposal.isEmpty() ? "" : " [" + OneLine.of(proposal) + "]")
            + ": ";
    while (true) {
      String typed = who.answer(scope + "." + id, prompt, proposal != null);
      try {
        if (typed.isEmpty() && proposal == null) {
          throw new BadInputException("This needs an answer. To leave, type quit.");
        }
        return parser.apply(typed.isEmpty() ? Objects.requireNonNull(proposal) : typed);
      } catch (BadInputException | MechanicsException e) {
        who.refused(scope + "." + id, String.valueOf(e.getMessage()));
        say("  " + e.getMessage());
      }
    }
  }

  public String secret(String id, String question) {
    return who.secret(scope + "." + id, question + ": ");
  }

  public String choose(
      String id, String question, List<Choice> choices, @Nullable String proposal) {
    List<String> words = choices.stream().map(Choice::word).toList();
    int width = words.stream().mapToInt(String::length).max().orElse(1);
    for (int i = 0; i < choices.size(); i++) {
      out.println(
          ("  %d  %-" + width + "s  %s")
              .formatted(i + 1, words.get(i), choices.get(i).meaning())
              .stripTrailing());
    }
    return ask(
        id,
        question,
        words.stream().filter(word -> word.equalsIgnoreCase(proposal)).findFirst().orElse(null),
        typed ->
            words.stream()
                .filter(word -> typed.matches("(?i)" + Pattern.quote(word) + "(e?s)?"))
                .findFirst()
                .or(
                    () ->
                        words.stream()
                            .filter(word -> typed.equals(String.valueOf(words.indexOf(word) + 1)))
                            .findFirst())
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "Answer " + String.join(", ", words) + ", or the number before it.")));
  }

  public boolean yes(String id, String question, boolean proposal) {
    return ask(id, question + " (yes/no)", proposal ? "yes" : "no", Dialogue::yesOrNo);
  }

  /** For what a person must vouch for: Enter alone does not answer it. */
  public boolean confirm(String id, String question) {
    return ask(id, question + " (type yes or no)", null, Dialogue::yesOrNo);
  }

  private static boolean yesOrNo(String typed) {
    if (!typed.matches("(?i)y|yes|n|no")) {
      throw new BadInputException("Answer yes or no.");
    }
    return typed.matches("(?i)y.*");
  }

  public void spare(String... ids) {
    Stream.of(ids).forEach(id -> who.spared(scope + "." + id));
  }

  public void await(String instruction) {
    say(instruction);
    who.await("Press Enter to go on. ");
  }

  /**
   * Does the work once for each of the step's rows: the file's tables, or while a person says yes.
   */
  public void forEachRow(
      String firstQuestion, boolean firstProposal, String nextQuestion, Runnable work) {
    String step = scope;
    for (int row = 0; ; row++) {
      scope = step + "[" + row + "]";
      boolean first = row == 0;
      if (!who.hasRow(scope)
          .orElseGet(
              () -> first ? yes("", firstQuestion, firstProposal) : yes("", nextQuestion, false))) {
        scope = step;
        return;
      }
      retrying(work);
    }
  }

  /** After a fault, a person may do the work again. A script ends. */
  public void retrying(Runnable work) {
    String at = scope;
    while (true) {
      try {
        work.run();
        return;
      } catch (BadInputException | MechanicsException | TrialFailed e) {
        if (!who.canRetry()) {
          throw e;
        }
        scope = at;
        String.valueOf(e.getMessage()).lines().forEach(line -> say("NOT YET: " + line));
        if (!yes("", "Try again?", true)) {
          throw new Stopped("You have left.");
        }
      }
    }
  }
}
