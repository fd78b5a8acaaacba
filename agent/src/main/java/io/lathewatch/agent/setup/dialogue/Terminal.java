package io.lathewatch.agent.setup.dialogue;

import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

/** A person who types. "quit", or the end of the input, leaves the dialogue. */
public final class Terminal implements Respondent {
  private static final int LONGEST_LINE = 4096;

  private final Reader in;
  private final PrintWriter out;
  private final boolean live;

  /** For lines that are all there from the start, as in a pipe. */
  public Terminal(Reader in, PrintWriter out) {
    this(in, out, false);
  }

  Terminal(Reader in, PrintWriter out, boolean live) {
    this.in = in;
    this.out = out;
    this.live = live;
  }

  public static Terminal onStandardInput(PrintWriter out) {
    return new Terminal(
        new InputStreamReader(System.in, StandardCharsets.UTF_8), out, atKeyboard());
  }

  /** From Java 22 on, there may be a console with no terminal behind it. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean atKeyboard() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  @Override
  public String answer(String id, String prompt, boolean hasProposal) {
    dropTypedAhead();
    out.print(prompt);
    out.flush();
    return nextLine();
  }

  /**
   * An impatient Enter during a trial must not answer what nobody has read, such as "Stand clear".
   */
  private void dropTypedAhead() {
    try {
      while (live && in.ready()) {
        nextLine();
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static Stopped unreadable(IOException cause) {
    return new Stopped("The input cannot be read: " + cause.getMessage() + ".");
  }

  private String nextLine() {
    String line = readLine().strip();
    if (line.equalsIgnoreCase("quit")) {
      throw new Stopped("You have left.");
    }
    return line;
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 where input is not a terminal.
  public String secret(String id, String prompt) {
    dropTypedAhead();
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
      throw unreadable(e);
    }
    return line.toString();
  }
}
