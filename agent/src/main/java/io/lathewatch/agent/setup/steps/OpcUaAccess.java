package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.service.PrivateFile;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcua.OpcUaFault;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The address, the login and the mutual trust of an OPC UA link. */
final class OpcUaAccess {
  private OpcUaAccess() {}

  static void ask(Session session, Form form, @Nullable String usualUrl) {
    String url =
        form.value(
            "url",
            "The address of its OPC UA server",
            usualUrl,
            typed ->
                OpcUaEndpoint.unsecured(typed.contains("://") ? typed : "opc.tcp://" + typed)
                    .url());
    Draft.Table table = form.table();
    boolean usual =
        table.has("security")
            ? !table.word("security").equals("none")
            : session.rehearses() || !OpcUaEndpoint.unsecured(url).loopback();
    boolean encrypted = form.dialogue().yes("encrypted", "Is the link encrypted?", usual);
    if (encrypted != usual || !table.has("security")) {
      table.set("security", encrypted ? "encrypted" : "none", "");
    }
    String user =
        form.value(
            "user",
            "The user to log in as, or none",
            "none",
            typed -> typed.equalsIgnoreCase("none") ? "" : typed);
    if (user.isEmpty()) {
      table.remove("password_file", "password_env");
    } else {
      password(session, form);
    }
  }

  private static void password(Session session, Form form) {
    Draft.Table table = form.table();
    boolean kept = table.has("password_file") || table.has("password_env");
    String password =
        form.dialogue()
            .secret("password", kept ? "The password, or Enter to keep it" : "The password");
    if (password.isEmpty() && !kept) {
      throw new BadInputException("A user needs a password.");
    }
    if (!password.isEmpty()) {
      Path file = session.beside("-" + table.name() + ".password");
      try {
        PrivateFile.write(file, password);
      } catch (IOException e) {
        throw new BadInputException(
            file + ": cannot be written. Run setup as a user who may write there.", e);
      }
      session.secrets().add(file);
      table.remove("password_env");
      table.set("password_file", String.valueOf(file.getFileName()), "Only its owner may read it");
    }
  }

  /** The server's fingerprint is not shown first: it must come from the server's own screen. */
  static void trust(Session session, OpcUaEndpoint endpoint) {
    Dialogue dialogue = session.dialogue();
    dialogue.spare("fingerprint");
    if (!endpoint.encrypted()) {
      return;
    }
    try {
      ServerTrust trust = ServerTrust.fetch(endpoint, session.dataFolder());
      if (!trust.trusted()) {
        dialogue.say(
            "A server answers as \"%s\". To be sure that it is yours, read its certificate's fingerprint on its own screen."
                .formatted(trust.server().subject()));
        session.cue("tell certificate");
        dialogue.ask(
            "fingerprint",
            "That fingerprint, SHA-1 or SHA-256",
            null,
            typed -> {
              if (!trust.server().hasFingerprint(typed)) {
                throw new BadInputException(
                    "That is not the fingerprint of the server at this address. Check it for a typing error. If it is right, another device answers there: type quit.");
              }
              return typed;
            });
        trust.accept();
      }
      String own = ServerTrust.own(session.dataFolder()).sha1();
      dialogue.await(
          "The server must trust lathewatch in turn. Put %s among its trusted certificates, unless it is there. Its fingerprint is %s."
              .formatted(ServerTrust.ownFile(session.dataFolder()), own));
      session.cue("trust");
    } catch (OpcUaFault e) {
      throw new TrialFailed(String.valueOf(e.getMessage()));
    }
  }
}
