package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Slip;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.force.ChannelMapping;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks through a machine file that has no fault for values that were most likely not meant. */
public final class Slips {
  private static final List<UsualRange> OF_A_TOOL =
      List.of(
          new UsualRange("vb_limit_um", 50, 1600, UsualRange.FOR_UM),
          new UsualRange("vb_warn_um", 30, 1600, UsualRange.FOR_UM));

  /** The tolerance goes from ±0.0001 to ±0.010 in. */
  private static final List<UsualRange> OF_COMPENSATION =
      List.of(
          new UsualRange("tolerance_um", 2.5, 260, UsualRange.FOR_UM),
          new UsualRange("gauge_sigma_um", 0.2, 20, UsualRange.FOR_UM),
          new UsualRange("min_depth_mm", 0.01, 0.6, UsualRange.FOR_MM));

  private static final UsualRange MASTER =
      new UsualRange("master_mm", BeamSlips.THINNEST_MM, 1000, UsualRange.FOR_MM);

  private Slips() {}

  /** The tools and the features are in the order of their tables. */
  public static List<Slip> find(
      Section top,
      DisplayUnits display,
      ChannelMapping sensor,
      List<ToolSettings> tools,
      List<Feature> features) {
    if (top.faulty()) {
      return List.of();
    }
    OverloadSlips.check(top, sensor);
    Map<Integer, Double> boringBarsMm = new HashMap<>();
    for (int i = 0; i < tools.size(); i++) {
      ToolSettings tool = tools.get(i);
      checkTool(top.sections("tool").get(i), tool.compensation())
          .ifPresent(mm -> boringBarsMm.put(tool.number(), mm));
    }
    for (int i = 0; i < features.size(); i++) {
      Feature feature = features.get(i);
      FeatureSlips.check(
          top.sections("feature").get(i),
          feature,
          Optional.ofNullable(boringBarsMm.get(feature.tool())));
    }
    if (top.has("offsets")) {
      OffsetSlips.check(top.section("offsets"), top.section("cnc"), display);
    }
    top.sections("gauge").forEach(MASTER::check);
    JobSlips.check(top.sections("job"), tools.stream().map(ToolSettings::number).toList());
    return top.slips();
  }

  /** Gives the diameter of a boring bar that is in order. */
  private static Optional<Double> checkTool(Section keys, @Nullable CompensationSettings size) {
    ShapeSlips.check(keys);
    OF_A_TOOL.forEach(usual -> usual.check(keys));
    if (size == null) {
      return Optional.empty();
    }
    OF_COMPENSATION.forEach(usual -> usual.check(keys.section("compensation")));
    return BarSlips.check(keys.section("bar"))
        .filter(unused -> size.side() == CompensationSettings.Side.BORING);
  }
}
