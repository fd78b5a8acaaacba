package io.lathewatch.agent.manual;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One command as a page shows it, with its comment. */
record ShellLine(String text) {
  private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*'|\"[^\"]*\")++");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern STATED_EXIT = Pattern.compile("#.*exits with (\\d)$");

  /** Without quotes, the comment, and any variables that are set before the program. */
  List<String> words() {
    return WORD.matcher(text)
        .results()
        .map(MatchResult::group)
        .takeWhile(word -> !word.startsWith("#"))
        .dropWhile(word -> word.matches("[A-Z_]+=.*"))
        .map(word -> QUOTED.matcher(word).replaceAll("$1$2"))
        .toList();
  }

  boolean isLathewatch() {
    return !words().isEmpty() && words().get(0).matches("(.*/)?lathewatch");
  }

  /** What lathewatch is given, also under sudo, up to a pipe or a redirection. */
  Optional<List<String>> arguments() {
    List<String> words = words();
    if (!words.isEmpty() && words.get(0).equals("sudo")) {
      words = words.subList(words.get(1).equals("-u") ? 3 : 1, words.size());
    }
    return words.isEmpty() || !words.get(0).matches("(.*/)?lathewatch")
        ? Optional.empty()
        : Optional.of(words.stream().skip(1).takeWhile(word -> !word.matches("[|>&]+")).toList());
  }

  /** 0, unless the comment ends in "exits with N". */
  int exitCode() {
    Matcher stated = STATED_EXIT.matcher(text);
    return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
  }
}
