package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.Delivery;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the link against node-opcua share. */
abstract class OnNodeOpcua {
  static final Delivery CONFIRMED = new Delivery.Confirmed();

  @TempDir static Path folder;
  static NodeOpcua control;

  final LinkNews news = new LinkNews();
  CncLink link;

  @BeforeAll
  static void startControl() throws IOException {
    control = new NodeOpcua(folder);
  }

  @AfterAll
  static void stopControl() {
    if (control != null) {
      control.close();
    }
  }

  @AfterEach
  void closeLink() {
    if (link != null) {
      link.close();
    }
  }

  static void assertFailed(Delivery delivery, String cause) {
    assertThat(delivery)
        .isInstanceOfSatisfying(
            Delivery.Failed.class, failed -> assertThat(failed.reason()).contains(cause));
  }

  static String agent() throws IOException {
    return CncTables.secured(control.port, "agent", NodeOpcua.PASSWORD, folder);
  }

  static CncSettings trusted(String table) throws IOException {
    CncSettings settings = CncTables.read(table, folder);
    ServerTrust.fetch(settings.endpoint(), folder).accept();
    return settings;
  }

  void connect(String table) throws IOException {
    start(trusted(table));
    news.awaitConnection();
  }

  void start(CncSettings settings) {
    link = settings.open(folder);
    link.start(news);
  }
}
