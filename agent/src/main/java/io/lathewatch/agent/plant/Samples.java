package io.lathewatch.agent.plant;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The samples of one scrape. Each has the machine's name as a label. */
final class Samples {
  private static final String PREFIX = "lathewatch_";

  private final Labels machine;
  private final Map<String, MetricSnapshot.Builder<?>> metrics = new HashMap<>();

  Samples(String machine) {
    this.machine = Labels.of("machine", machine);
  }

  /** An unknown value gives no sample. Labels are names and values in turn. */
  void gauge(String name, String help, @Nullable Double value, String... labels) {
    if (value != null) {
      var point = GaugeSnapshot.GaugeDataPointSnapshot.builder().value(value).labels(with(labels));
      metric(name, help, GaugeSnapshot.Builder.class, GaugeSnapshot.builder())
          .dataPoint(point.build());
    }
  }

  void flag(String name, String help, boolean value, String... labels) {
    gauge(name, help, value ? 1.0 : 0.0, labels);
  }

  void counter(String name, String help, long value) {
    var point =
        CounterSnapshot.CounterDataPointSnapshot.builder().value((double) value).labels(machine);
    metric(name, help, CounterSnapshot.Builder.class, CounterSnapshot.builder())
        .dataPoint(point.build());
  }

  void info(String name, String help, String... labels) {
    var point = InfoSnapshot.InfoDataPointSnapshot.builder().labels(with(labels));
    metric(name, help, InfoSnapshot.Builder.class, InfoSnapshot.builder()).dataPoint(point.build());
  }

  private <B extends MetricSnapshot.Builder<B>> B metric(
      String name, String help, Class<B> kind, B fresh) {
    return kind.cast(metrics.computeIfAbsent(name, unused -> fresh.name(PREFIX + name).help(help)));
  }

  private Labels with(String... labels) {
    return machine.merge(Labels.of(labels));
  }

  String text() {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    metrics.values().forEach(metric -> all.metricSnapshot(metric.build()));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.builder().build().write(text, all.build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.UTF_8);
  }
}
