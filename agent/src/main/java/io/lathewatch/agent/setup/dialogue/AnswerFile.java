package io.lathewatch.agent.setup.dialogue;

import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Answers for a script, in TOML: a table for each step, and a key for each question. */
public final class AnswerFile implements Respondent {
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 1 << 17;

  private final Path file;
  private final PrintWriter out;
  private final Draft answers;
  private final Map<String, Draft.Entry> byId = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  /** Questions and answers are echoed to {@code out}. */
  public AnswerFile(Path file, List<String> steps, PrintWriter out) {
    this.file = file;
    this.out = out;
    answers = new Draft(file.toString(), TextFile.read(file, MOST_BYTES));
    if (!answers.top().text("version").equals(String.valueOf(VERSION))) {
      throw new BadInputException(file + ": must begin with version = " + VERSION + ".");
    }
    answers.entries().forEach(entry -> byId.put(entry.place(), entry));
    for (String id : byId.keySet()) {
      if (!id.equals("version") && !(id.contains(".") && steps.contains(step(id)))) {
        throw fault(id, "belongs to no step. The tables are " + String.join(", ", steps) + ".");
      }
    }
  }

  private static String step(String id) {
    return id.replaceFirst("[.\\[].*", "");
  }

  @Override
  public String answer(String id, String prompt, boolean hasProposal) {
    String answer = given(id, prompt, hasProposal);
    out.println(prompt + OneLine.of(answer));
    return answer;
  }

  @Override
  public String secret(String id, String prompt) {
    return given(id, prompt, true);
  }

  private String given(String id, String prompt, boolean hasProposal) {
    Draft.Entry entry = byId.get(id);
    if (entry == null && !hasProposal) {
      String table = id.substring(0, id.lastIndexOf('.') + 1);
      String left =
          byId.keySet().stream()
              .filter(one -> one.startsWith(table) && !used.contains(one))
              .map(one -> one.substring(table.length()))
              .collect(Collectors.joining(", "));
      throw fault(
          id,
          "is missing. It answers \"%s\".%s"
              .formatted(
                  prompt.replaceFirst(": $", ""),
                  left.isEmpty() ? "" : " Not used so far: " + OneLine.of(left) + "."));
    }
    used.add(id);
    if (entry != null && entry.value() instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    return entry == null ? "" : Values.typed(entry.value()).strip();
  }

  @Override
  public void await(String prompt) {}

  @Override
  public Optional<Boolean> hasRow(String row) {
    return Optional.of(answers.top().table(row).exists());
  }

  @Override
  public void refused(String id, String why) {
    throw fault(id, "cannot be used: " + why);
  }

  @Override
  public boolean canRetry() {
    return false;
  }

  @Override
  public void spared(String id) {
    used.add(id);
  }

  /** A misspelt key must not leave its question to the proposal. */
  @Override
  public void finished(String step) {
    for (String id : byId.keySet()) {
      if (step(id).equals(step) && !used.contains(id)) {
        String table = id.substring(0, id.lastIndexOf('.') + 1);
        String asked =
            used.stream()
                .filter(one -> one.startsWith(table))
                .map(one -> one.substring(table.length()))
                .sorted()
                .collect(Collectors.joining(", "));
        throw fault(
            id,
            asked.isEmpty()
                ? "was not asked for. Check whether its table needs [[two brackets]]."
                : "was not asked for. The questions there were " + asked + ".");
      }
    }
  }

  private BadInputException fault(String id, String message) {
    Draft.Entry entry = byId.get(id);
    String place = id.replaceAll("\\[\\d+]", "");
    Matcher row = Pattern.compile("\\[(\\d+)]").matcher(id);
    String which =
        entry == null && row.find() ? " of table " + (Integer.parseInt(row.group(1)) + 1) : "";
    return new BadInputException(
        "%s%s: %s%s %s"
            .formatted(
                file, entry == null ? "" : ":" + entry.line(), OneLine.of(place), which, message));
  }
}
