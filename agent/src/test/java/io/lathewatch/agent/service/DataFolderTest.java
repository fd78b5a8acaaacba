package io.lathewatch.agent.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path folder;

  /** Holds the lock until it is killed or its input ends. */
  public static void main(String[] args) throws IOException {
    try (DataFolder held = DataFolder.lock(Path.of(args[0]))) {
      System.out.println("locked " + held.path());
      System.in.read();
    } catch (BadInputException e) {
      System.out.println(e.getMessage());
    }
  }

  @Test
  void aSecondAgentIsToldWhoHasTheFolderAndGetsItAfterAKill() throws IOException {
    Process first = Jvm.running(DataFolderTest.class, folder).start();
    try {
      assertThat(first.inputReader().readLine()).startsWith("locked");
      assertThatThrownBy(() -> DataFolder.lock(folder))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("process " + first.pid());
    } finally {
      first.destroyForcibly().onExit().join();
    }
    DataFolder.lock(folder).close();
  }

  @Test
  void aRefusedSecondTryInTheSameProcessDoesNotDropTheLock() throws IOException {
    try (DataFolder held = DataFolder.lock(folder.resolve("new/data"))) {
      Path alias = Files.createSymbolicLink(folder.resolve("alias"), held.path());
      assertThatThrownBy(() -> DataFolder.lock(alias)).hasMessageContaining("another agent");

      Process other = Jvm.running(DataFolderTest.class, alias).start();
      other.getOutputStream().close();
      assertThat(other.inputReader().readLine()).contains("another agent");
    }
  }

  @Test
  void aFileInThePlaceOfTheFolderIsBadInput() throws IOException {
    Path file = Files.createFile(folder.resolve("data"));

    assertThatThrownBy(() -> DataFolder.lock(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a file is in the way");
  }
}
