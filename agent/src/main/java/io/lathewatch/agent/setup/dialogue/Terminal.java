package io.lathewatch.agent.setup.dialogue;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;

/** A person who types. "quit", or the end of the input, leaves the dialogue. */
public final class Terminal implements Respondent {
  private static final int LONGEST_LINE = 4096;

  private final Reader in;
  private final PrintWriter out;

  public Terminal(Reader in, PrintWriter out) {
    this.in = in;
    this.out = out;
  }

  @Override
  public String answer(String id, String prompt, boolean hasProposal) {
    out.print(prompt);
    out.flush();
    String line = readLine().strip();
    if (line.equalsIgnoreCase("quit")) {
      throw new Stopped("You have left.");
    }
    return line;
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 where input is not a terminal.
  public String secret(String id, String prompt) {
    Console console = System.console();
    char[] typed = console == null ? null : console.readPassword("%s", prompt);
    return typed == null ? answer(id, prompt, true) : new String(typed);
  }

  @Override
  public void await(String prompt) {
    answer("", prompt, true);
  }

  @Override
  public boolean canRetry() {
    return true;
  }

  private String readLine() {
    StringBuilder line = new StringBuilder();
    try {
      for (int next = in.read(); next != '\n'; next = in.read()) {
        if (next < 0 && !line.isEmpty()) {
          break;
        }
        if (next < 0 || line.length() == LONGEST_LINE) {
          out.println();
          throw new Stopped(
              next < 0
                  ? "The input has ended."
                  : "A line has over " + LONGEST_LINE + " characters.");
        }
        line.append((char) next);
      }
    } catch (IOException e) {
      throw new Stopped("The input cannot be read: " + e.getMessage() + ".");
    }
    return line.toString();
  }
}
