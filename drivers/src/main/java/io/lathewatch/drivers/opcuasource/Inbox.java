package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.live.Wire;
import io.lathewatch.drivers.opcua.Subscription;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Carries messages from Milo's threads to the source's. One that finds no room is a loss. */
final class Inbox implements Subscription.Listener {
  private static final int MAX_MESSAGES = 256;

  private record Message(List<Subscription.Change> changes, boolean afterLoss) {}

  private final BlockingQueue<Message> messages = new ArrayBlockingQueue<>(MAX_MESSAGES);
  private volatile boolean lost;

  @Override
  public void changed(List<Subscription.Change> changes) {
    lost = !messages.offer(new Message(changes, lost));
  }

  @Override
  public void dataLost() {
    lost = true;
  }

  /** Moves the next message into the queues, if one comes within {@link Wire#POLL_MS}. */
  void moveTo(NodeQueues queues) throws IOException {
    Message message;
    try {
      message = messages.poll(Wire.POLL_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    if (message == null) {
      return;
    }
    if (message.afterLoss()) {
      queues.lost();
    }
    for (Subscription.Change change : message.changes()) {
      queues.add(change.index(), change.value());
    }
  }
}
