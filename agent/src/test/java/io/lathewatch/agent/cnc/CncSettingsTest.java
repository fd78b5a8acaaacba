package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.ShaftMachine;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.CncNode;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.drivers.opcua.Login;
import io.lathewatch.drivers.opcua.NodeAddress;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a table connects to nothing. */
class CncSettingsTest {
  private static final String LOCAL = CncTables.unsecured(4840, "sinumerik");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, false",
    "localhost, false",
    "[::1], false",
    "192.0.2.1, true",
    "localhost.example, true"
  })
  void encryptsUnlessTheServerIsOnLoopback(String host, boolean encrypted) {
    String table = LOCAL.replace("127.0.0.1", host);

    assertThat(CncTables.read(table, folder).endpoint().encrypted()).isEqualTo(encrypted);
    assertThat(CncTables.read(table + "security = 'none'", folder).endpoint().encrypted())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"url", "profile", "units", "offset_as", "offset_sign"})
  void hasNoDefaultFor(String key) {
    assertRefused(LOCAL.replaceAll("(?m)^" + key + " =.*", ""), key + " is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      password = 'x'                                 | must not be in this file
      user = 'agent'                                 | needs either password_file or password_env
      nodes.offset = 'ns=2;s=R62'                    | Write nsu=URI
      nodes.offset = 'i=x'                           | is not a node id
      nodes.offset = '/Channel/Parameter/R[u1,61]'   | is the same node as
      nodes.ofset = 'R62'                            | The nearest known key is offset
      nodes.request = ''                             | has no node id
      mailbox_base = 600                             | moves nothing
      running_when = []                              | must list the program statuses
      """)
  void namesTheLineAndTheFix(String line, String fix) {
    assertRefused(LOCAL + line, "lathe.toml:6: ", fix);
  }

  @Test
  void refusesAnUnknownProfileAndAnAddressWithALogin() {
    assertRefused(
        LOCAL.replace("sinumerik", "no-such-control"), "is not sinumerik, fanuc-macro, fanuc");
    assertRefused(LOCAL.replace("//", "//me:secret@"), "put the login in user and password_file");
    assertRefused(LOCAL.replace("opc.tcp", "http"), "is not an address such as");
  }

  @ParameterizedTest
  @CsvSource({
    "fanuc, '', 562, true",
    "fanuc-macro, '', 812, false",
    "fanuc-macro, mailbox_base = 540, 552, true",
    "fanuc-macro, mailbox_base = 10580, 10592, true",
    "fanuc-macro, mailbox_base = 600, 612, false"
  })
  void movesTheMailboxAndWarnsOfAHaasProbesVariables(
      String profile, String key, int offsetAt, boolean warns) {
    CncSettings settings = CncTables.read(CncTables.unsecured(4840, profile) + key, folder);

    assertThat(settings.profile().nodes().get(CncNode.OFFSET)).hasToString("Macro." + offsetAt);
    assertThat(settings.warning().filter(text -> text.contains("Haas")).isPresent())
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({
    "nodes.program = 'P', MAIN_PROGRAM",
    "nodes.feed_rate = 'F', FEED_UNIT",
    "feed_per = 'revolution', FEED_UNIT"
  })
  void aChoiceOfTheMachineFileOutranksANodeThatTheProfileAdds(String key, CncNode added) {
    assertThat(CncTables.read(LOCAL, folder).profile().nodes()).containsKey(added);
    assertThat(CncTables.read(LOCAL + key, folder).profile().nodes()).doesNotContainKey(added);
  }

  @Test
  void laysTheTableOverAUsersProfile() throws IOException {
    Files.copy(Checkout.file("config/cnc/fanuc.toml"), folder.resolve("mine.toml"));

    CncProfile profile =
        CncTables.read(
                CncTables.unsecured(4840, "mine.toml")
                    + "namespace = 'urn:gateway'\nnodes.offset = 'nsu=urn:plc;i=7'",
                folder)
            .profile();

    assertThat(profile.nodes())
        .containsEntry(CncNode.REQUEST, new NodeAddress("urn:gateway", "s=Macro.550"))
        .containsEntry(CncNode.OFFSET, new NodeAddress("urn:plc", "i=7"));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \ufeff", "UTF-16, ''", "windows-1252, ''"})
  void readsAPasswordHoweverItWasSaved(String encoding, String mark) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("password"), mark + "grün 7\r\n", Charset.forName(encoding));

    assertThat(new Login.FromFile("agent", file).password()).isEqualTo("grün 7");
  }

  private void assertRefused(String table, String... parts) {
    assertThatThrownBy(() -> CncTables.read(table, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void leavesTheVariablesOfAnActionAloneUnlessTheMachineFileUsesIt() {
    DemoMachine boring = DemoMachine.shipped();
    assertThat(nodes(boring)).noneMatch(node -> node.forForm() || node.forSteering());
    assertThat(nodes(ShaftMachine.of(boring, false)))
        .contains(CncNode.Z_END, CncNode.FORM_9)
        .doesNotContain(CncNode.LEASE);
    assertThat(
            nodes(boring.with("[offsets]", "[offsets]\nmax_form_um = 50\nmax_slope_um_per_mm = 1")))
        .contains(CncNode.FORM_CHECK);
    assertThat(nodes(DemoMachine.turning()))
        .contains(CncNode.STEERABLE, CncNode.LEASE)
        .doesNotContain(CncNode.FORM_1);
  }

  private Set<CncNode> nodes(DemoMachine machine) {
    return machine.read(folder).cnc().orElseThrow().profile().nodes().keySet();
  }
}
