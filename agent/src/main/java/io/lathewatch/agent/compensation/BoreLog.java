package io.lathewatch.agent.compensation;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.compensation.ledger.Ledger;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.MailboxRequest;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens, changes and ends bores in the ledger, and reports each end and each bad size. */
final class BoreLog {
  private static final int SHOWN = 100;
  private static final int NAMED_IN_AN_ALARM = 10;

  private final Ledger ledger;
  private final Parts parts;
  private final Interlocks interlocks;
  private final EventSink events;
  private final Set<Long> alarming = new HashSet<>();
  private List<Status.Bore> shown = List.of();
  private volatile List<Bore> all = List.of();
  private volatile Supplier<List<BoreViews.Judged>> judged = List::of;
  private boolean partUnfinished;

  BoreLog(Ledger ledger, Parts parts, Interlocks interlocks, EventSink events) {
    this.ledger = ledger;
    this.parts = parts;
    this.interlocks = interlocks;
    this.events = events;
    refresh(0).forEach(bore -> alarming.add(bore.number()));
    abandon("The agent was restarted in the middle of the bore.");
  }

  Ledger ledger() {
    return ledger;
  }

  List<Status.Bore> shown() {
    return shown;
  }

  /** Safe from any thread. */
  List<Bore> all() {
    return all;
  }

  Supplier<List<BoreViews.Judged>> judged() {
    return judged;
  }

  /** Of the part with this number, or else of the next one. */
  void name(@Nullable Long part, @Nullable String serial) {
    if (part == null) {
      parts.announce(serial);
    }
    all.stream()
        .filter(bore -> part != null && bore.opening().part() == part)
        .forEach(bore -> ledger.rename(bore.withSerial(serial)));
    changedFrom(Long.MAX_VALUE);
  }

  boolean partInWork() {
    return partUnfinished || working().isPresent();
  }

  Optional<Bore> working() {
    return Optional.ofNullable(ledger.bores().lastEntry())
        .map(Map.Entry::getValue)
        .filter(bore -> bore.state() == Bore.State.WORKING);
  }

  void open(MailboxRequest request, CompensatedTool tool, CncState control, double idleS) {
    Parts.Place place = parts.place(request, tool, control);
    if (all.isEmpty() || all.get(all.size() - 1).opening().part() != place.part()) {
      Parts.orderAndBatch(control).ifPresent(events::emit);
    }
    put(
        Bore.opened(
            new Bore.Opening(
                ledger.nextNumber(),
                place.part(),
                place.serial(),
                control.program(),
                place.feature(),
                place.wall(),
                tool.tooling(),
                ledger.edge(tool.number()),
                request.start().mm(),
                request.passes(),
                idleS)));
  }

  void abandon(String reason) {
    working().ifPresent(bore -> end(bore.ended(Bore.State.ABANDONED, reason)));
  }

  void finish() {
    working().ifPresent(bore -> end(bore.ended(Bore.State.FINISHED, "")));
  }

  private void end(Bore bore) {
    put(bore);
    Status.Bore view = shown.get(shown.size() - 1);
    events.emit(
        new Event.BoreEnded(
            view.tool(),
            view.number(),
            view.targetMm(),
            bore.finished(),
            view.reason(),
            view.expectedErrorUm(),
            view.errorSigmaUm(),
            view.taperUm(),
            view.part(),
            view.feature(),
            view.verdict()));
  }

  void put(Bore bore) {
    ledger.put(bore);
    int last = shown.size() - 1;
    boolean onlyItself =
        bore.state() == Bore.State.WORKING
            && bore.readings().isEmpty()
            && last >= 0
            && shown.get(last).number() == bore.number();
    if (onlyItself) {
      shown =
          Stream.concat(shown.stream().limit(last), BoreViews.from(ledger, bore.number()).stream())
              .toList();
    } else {
      changedFrom(bore.number());
    }
  }

  void catchUp() {
    if (ledger.catchUp()) {
      changedFrom(Long.MAX_VALUE);
    }
  }

  /** Judges the bores anew, and raises one alarm for those that have turned bad. */
  void changedFrom(long number) {
    List<Status.Bore> bad =
        refresh(number).stream().filter(bore -> alarming.add(bore.number())).toList();
    if (bad.isEmpty()) {
      return;
    }
    Status.Bore first = bad.get(0);
    String others =
        bad.stream()
            .skip(1)
            .limit(NAMED_IN_AN_ALARM)
            .map(bore -> String.valueOf(bore.number()))
            .collect(Collectors.joining(", "));
    String cause = "bore-" + first.number();
    interlocks.raise(
        first.tool(),
        cause,
        "Bore %d (%s, part %d) is %s. %s%s"
            .formatted(
                first.number(),
                first.feature(),
                first.part(),
                first.verdict(),
                first.reason(),
                others.isEmpty()
                    ? ""
                    : " Not to size either: bore "
                        + others
                        + (bad.size() > NAMED_IN_AN_ALARM + 1 ? " and more." : ".")),
        "Set the part aside, and check it and those marked Gauge it.");
    interlocks.clear(cause);
  }

  /** Gives the bores whose verdict is alarming, of those that are shown and from this number on. */
  private List<Status.Bore> refresh(long number) {
    long first = Math.min(number, ledger.nextNumber() - SHOWN);
    List<Status.Bore> views = BoreViews.from(ledger, first);
    shown = List.copyOf(views.subList(Math.max(0, views.size() - SHOWN), views.size()));
    all = List.copyOf(ledger.bores().values());
    judged = BoreViews.later(ledger, all);
    partUnfinished = parts.unfinished();
    List<Status.Bore> bad =
        views.stream().filter(bore -> bore.verdict() != null && bore.verdict().alarming()).toList();
    Set<Long> still = bad.stream().map(Status.Bore::number).collect(Collectors.toSet());
    alarming.removeIf(
        bore -> bore >= first ? !still.contains(bore) : !ledger.bores().containsKey(bore));
    return bad;
  }
}
