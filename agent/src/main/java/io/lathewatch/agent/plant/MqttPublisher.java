package io.lathewatch.agent.plant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.service.DaemonThreads;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the journal to a broker, in order and at least once. Its place in the journal is saved, so
 * it goes on from there after an outage or a restart. Close it before the journal.
 */
public final class MqttPublisher implements AutoCloseable {
  /** Of the messages' format. */
  static final int VERSION = 1;

  private static final Logger LOG = LoggerFactory.getLogger(MqttPublisher.class);
  private static final String PLACE_KEY = "mqtt-last-id";
  private static final String UNCONFIRMED_KEY = "mqtt-first-unconfirmed-id";

  /** One topic, because MQTT keeps order only within one. */
  private static final String EVENTS = "events";

  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration RETAINED_WAIT = Duration.ofMillis(300);
  private static final Duration ECHO_WAIT = Duration.ofSeconds(3);
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(4);

  /** By then the broker has sent the last will of a run that a power cut ended. */
  private static final Duration ANNOUNCE_AGAIN = Duration.ofSeconds(3L * MqttLine.KEEP_ALIVE_S);

  private final MqttSettings settings;
  private final String machine;
  private final Journal journal;
  private final String clientId = BrokerConnection.newClientId();
  private final Semaphore news = new Semaphore(0);
  private final Semaphore echoes = new Semaphore(0);
  private final AtomicReference<@Nullable LastPublished> heard = new AtomicReference<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = DaemonThreads.named("mqtt").newThread(this::run);
  private volatile Status.Health health = Status.Health.fault("Not connected yet.");
  private long lastSentId;

  /** Acknowledged from here on by a broker that may have dropped them; 0 for none. */
  private long firstUnconfirmedId;

  /** Some brokers hang up on a subscription or a topic that they do not allow. */
  private boolean eventsOnly;

  private boolean sessionWorks;

  private MqttPublisher(MqttSettings settings, String machine, Journal journal, SavedState saved) {
    this.settings = settings;
    this.machine = machine;
    this.journal = journal;
    lastSentId = saved.load(PLACE_KEY, Long.class).orElse(journal.lastIdAtOpening());
    firstUnconfirmedId = saved.load(UNCONFIRMED_KEY, Long.class).orElse(0L);
    journal.save(PLACE_KEY, lastSentId);
  }

  /** The first time, it begins with this run's entries: months of old alarms are not news. */
  public static MqttPublisher start(
      MqttSettings settings, String machine, Journal journal, SavedState saved) {
    MqttPublisher publisher = new MqttPublisher(settings, machine, journal, saved);
    publisher.thread.start();
    return publisher;
  }

  /** There is a new entry. Never blocks. */
  public void wake() {
    if (news.availablePermits() == 0) {
      news.release();
    }
  }

  /** Safe from any thread. */
  public Status.Health health() {
    return health;
  }

  private void run() {
    try {
      session(RETAINED_WAIT);
      while (!closedWithin(RETRY)) {
        // A broker that has restarted has lost its subscribers too. Give them time to come back.
        session(RETRY);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void session(Duration pause) throws InterruptedException {
    sessionWorks = true;
    try (BrokerConnection broker = BrokerConnection.open(settings, machine, clientId)) {
      sessionWorks = false;
      LOG.info(
          "MQTT: connected to {}, and sending from entry {}.", settings.describe(), lastSentId + 1);
      listen(broker);
      keepSending(broker, pause);
      broker.signOff();
    } catch (IOException | RuntimeException e) {
      eventsOnly = !sessionWorks && !eventsOnly;
      String cause = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      String hint = sessionWorks ? "" : " The broker may not allow the agent's topics.";
      fault("%s: %s.%s Events wait in the journal.".formatted(settings.describe(), cause, hint));
    }
  }

  private void listen(BrokerConnection broker) throws IOException {
    if (!eventsOnly) {
      broker.listen(LastPublished.TOPIC, json -> heard.set(LastPublished.of(json)));
      if (!broker.tellsOfRefusals()) {
        broker.listen(EVENTS, json -> echoes.release());
      }
    }
  }

  private void keepSending(BrokerConnection broker, Duration pause)
      throws IOException, InterruptedException {
    Optional<String> statusRefused = broker.announce();
    long announcedNs = System.nanoTime();
    boolean announcedAgain = false;
    for (boolean last = closedWithin(pause); ; last = awaitNews()) {
      if (!announcedAgain && System.nanoTime() - announcedNs > ANNOUNCE_AGAIN.toNanos()) {
        announcedAgain = true;
        statusRefused = broker.announce();
      }
      Optional<String> trouble = sendNewEntries(broker);
      (trouble.isPresent() ? trouble : statusRefused)
          .ifPresentOrElse(this::fault, () -> health = Status.Health.ok("Connected"));
      if (last) {
        return;
      }
    }
  }

  private void fault(String sentence) {
    health = Status.Health.fault(sentence);
    LOG.warn("MQTT: {}", sentence);
  }

  /** Returns at least once a second, to see to the connection. True if it is time to close. */
  private boolean awaitNews() throws InterruptedException {
    if (news.tryAcquire(1, TimeUnit.SECONDS)) {
      news.drainPermits();
    }
    return closing.getCount() == 0;
  }

  /** Gives a sentence if the broker does not take them, or may not have. */
  private Optional<String> sendNewEntries(BrokerConnection broker)
      throws IOException, InterruptedException {
    broker.requireConnected();
    for (List<JournalEntry> next = unsent(broker); !next.isEmpty(); next = unsent(broker)) {
      Optional<String> refusal = send(broker, next);
      if (refusal.isPresent()) {
        return refusal.map(sentence -> sentence + " Events wait in the journal.");
      }
    }
    return firstUnconfirmedId == 0
        ? Optional.empty()
        : Optional.of(
            "The broker acknowledges events from entry %d on, but does not pass them back, so it may drop them. Let this user write and read %s."
                .formatted(firstUnconfirmedId, settings.topic(machine, EVENTS)));
  }

  private Optional<String> send(BrokerConnection broker, List<JournalEntry> entries)
      throws IOException, InterruptedException {
    JournalEntry newest = entries.get(entries.size() - 1);
    String identity = identity();
    if (!eventsOnly) {
      broker.publish(
          LastPublished.TOPIC, List.of(Json.write(LastPublished.of(identity, newest))), true);
    }
    Optional<String> refusal =
        broker.publish(
            EVENTS, entries.stream().map(entry -> message(identity, entry)).toList(), false);
    sessionWorks = true;
    if (refusal.isEmpty()) {
      if (entries.get(0).id() != lastSentId + 1) {
        LOG.warn(
            "MQTT: entries {} to {} were removed or lost before they were sent.",
            lastSentId + 1,
            entries.get(0).id() - 1);
      }
      if (!broker.tellsOfRefusals()
          && firstUnconfirmedId == 0
          && !echoes.tryAcquire(entries.size(), ECHO_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        echoes.drainPermits();
        unconfirmedFrom(lastSentId + 1);
      }
      lastSentId = newest.id();
      journal.save(PLACE_KEY, lastSentId);
    }
    return refusal;
  }

  /** Once the broker is known to take events again, those that it may have dropped go once more. */
  private List<JournalEntry> unsent(BrokerConnection broker) {
    if (firstUnconfirmedId != 0 && (broker.tellsOfRefusals() || echoes.drainPermits() > 0)) {
      lastSentId = firstUnconfirmedId - 1;
      journal.save(PLACE_KEY, lastSentId);
      unconfirmedFrom(0);
    }
    return journal.reader().after(lastSentId, JournalQuery.ALL, BrokerConnection.WINDOW);
  }

  private void unconfirmedFrom(long id) {
    firstUnconfirmedId = id;
    journal.save(UNCONFIRMED_KEY, id);
  }

  private String identity() {
    LastPublished position = heard.getAndSet(null);
    if (position != null && position.contradicts(journal)) {
      journal.renewIdentity();
      journal.emit(
          new Event.Note(
              "The broker has had other entries under this journal's ids, so this is an older copy or a clone. It goes on under a new identity.",
              "mqtt"));
      journal.flushed().join();
    }
    return journal.identity();
  }

  private String message(String identity, JournalEntry entry) {
    ObjectNode message = Json.MAPPER.createObjectNode();
    message.put("version", VERSION).put("machine", machine).put("journal", identity);
    return Json.write(message.setAll(entry.toJson()));
  }

  private boolean closedWithin(Duration time) throws InterruptedException {
    return closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Sends what it can in a few seconds. The rest goes out after the next start. */
  @Override
  public void close() {
    closing.countDown();
    news.release();
    try {
      thread.join(CLOSE_LIMIT.toMillis());
      thread.interrupt();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
