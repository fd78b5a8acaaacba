package io.lathewatch.agent.setup.dialogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final PipedWriter keyboard = new PipedWriter();

  /** Somebody types this much too early, and "no" when the question has come. */
  private Terminal afterTyping(String early) throws IOException {
    PipedReader in = new PipedReader(keyboard);
    keyboard.write(early);
    PrintWriter screen =
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void flush() {
            new PrintWriter(keyboard).append("no\n").flush();
          }
        };
    return new Terminal(in, screen, true);
  }

  @Test
  void whatWasTypedBeforeAQuestionDoesNotAnswerIt() throws IOException {
    assertThat(afterTyping("\nyes\n").answer("armed", "Arm it? ", false)).isEqualTo("no");
  }

  @Test
  void anEarlyQuitStillLeaves() throws IOException {
    Terminal terminal = afterTyping("quit\n");
    assertThatThrownBy(() -> terminal.await("Go on. ")).isInstanceOf(Stopped.class);
  }
}
