package io.lathewatch.agent.quality;

import io.lathewatch.agent.api.AgentApi;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.quality.cmm.CmmFolder;
import io.lathewatch.agent.quality.cmm.CmmSettings;
import io.lathewatch.agent.quality.gauge.Gauges;
import io.lathewatch.agent.quality.records.RecordKeeper;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part records, the gauges and the CMM's folder. Each has its own thread, and may fail alone.
 */
public final class Quality implements AutoCloseable {
  private final RecordKeeper keeper;
  private final Gauges gauges;
  private final @Nullable CmmFolder cmm;

  private Quality(RecordKeeper keeper, Gauges gauges, @Nullable CmmFolder cmm) {
    this.keeper = keeper;
    this.gauges = gauges;
    this.cmm = cmm;
  }

  /** {@code ledger} is {@code Compensator::judged}, and {@code listener} hears of the records. */
  public static Quality start(
      QualitySettings settings,
      Path dataFolder,
      Journal journal,
      AgentApi api,
      Supplier<Supplier<List<BoreViews.Judged>>> ledger,
      RecordKeeper.Listener listener) {
    RecordKeeper keeper =
        RecordKeeper.start(dataFolder, journal, new LiveAgent(api, journal, ledger), listener);
    CmmSettings cmm = settings.cmm();
    return new Quality(
        keeper,
        Gauges.start(settings.gauges(), api, journal),
        cmm == null ? null : CmmFolder.start(cmm, keeper, api));
  }

  public RecordKeeper keeper() {
    return keeper;
  }

  public Gauges gauges() {
    return gauges;
  }

  public Optional<CmmFolder> cmm() {
    return Optional.ofNullable(cmm);
  }

  @Override
  public void close() {
    gauges.close();
    cmm().ifPresent(CmmFolder::close);
    keeper.close();
  }
}
