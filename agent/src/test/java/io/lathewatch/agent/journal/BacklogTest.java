package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.event.Event;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class BacklogTest {
  private final Backlog backlog = new Backlog(InstantSource.system());

  @Test
  void whatWasGatheredWakesTheWriterAsOneBatch() throws Exception {
    FutureTask<Backlog.Batch> taken =
        new FutureTask<>(
            () -> {
              backlog.awaitWork(Duration.ofHours(1));
              return backlog.batch();
            });
    Thread writer = new Thread(taken);
    writer.setDaemon(true);
    writer.start();
    while (writer.getState() != Thread.State.TIMED_WAITING) {
      Thread.yield();
    }

    backlog.gather(true);
    backlog.save("edge", 1);
    assertThatThrownBy(() -> taken.get(100, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    backlog.add(new Event.Note("Changed.", "test"));
    backlog.gather(false);

    Backlog.Batch batch = taken.get(30, TimeUnit.SECONDS);
    assertThat(batch.states()).containsOnlyKeys("edge");
    assertThat(batch.events()).hasSize(1);
  }
}
