package io.lathewatch.agent.plant;

import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.opcua.OpcUaFault;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One clean session with the broker. It only publishes, and keeps nothing: the journal does. */
final class BrokerConnection implements AutoCloseable {
  /** The most messages that wait for the broker's acknowledgement at once. */
  static final int WINDOW = 20;

  private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);
  private static final int AT_LEAST_ONCE = 1;
  private static final int TIMEOUT_S = 10;
  private static final long GOODBYE_MS = 1000;

  /** The retained message of the status topic. */
  record Presence(int version, String machine, String state) {}

  private final MqttSettings settings;
  private final String machine;
  private final MqttAsyncClient client;

  BrokerConnection(MqttSettings settings, String machine, String clientId) throws MqttException {
    this.settings = settings;
    this.machine = machine;
    client = new MqttAsyncClient(settings.url(), clientId, new MemoryPersistence());
  }

  void connect() throws MqttException, OpcUaFault {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(TIMEOUT_S);
    // Paho frees a slot only some time after it has completed the token.
    options.setMaxInflight(10 * WINDOW);
    options.setWill(statusTopic(), presence("lost"), AT_LEAST_ONCE, true);
    if (settings.login() != null) {
      options.setUserName(settings.login().user());
      options.setPassword(settings.login().password().toCharArray());
    }
    if (settings.caFile() != null) {
      options.setSocketFactory(BrokerTrust.sockets(settings.caFile()));
    }
    await(client.connect(options));
    await(announce("online"));
  }

  boolean connected() {
    return client.isConnected();
  }

  /** Returns once the broker has them all. One topic, because MQTT keeps order only within one. */
  void publishEvents(List<String> messages) throws MqttException {
    String topic = settings.topic(machine, "events");
    List<IMqttToken> sent = new ArrayList<>();
    for (String message : messages) {
      sent.add(
          client.publish(topic, message.getBytes(StandardCharsets.UTF_8), AT_LEAST_ONCE, false));
    }
    for (IMqttToken token : sent) {
      await(token);
    }
  }

  /** Takes leave, so that the broker does not send the last will. */
  void signOff() throws MqttException {
    announce("stopped").waitForCompletion(GOODBYE_MS);
    client.disconnect(0).waitForCompletion(GOODBYE_MS);
  }

  private IMqttToken announce(String state) throws MqttException {
    return client.publish(statusTopic(), presence(state), AT_LEAST_ONCE, true);
  }

  private String statusTopic() {
    return settings.topic(machine, "status");
  }

  private byte[] presence(String state) {
    return Json.write(new Presence(MqttPublisher.VERSION, machine, state))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static void await(IMqttToken token) throws MqttException {
    token.waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
  }

  @Override
  public void close() {
    try {
      try {
        client.disconnectForcibly(0, 1, false);
      } finally {
        client.close(true);
      }
    } catch (MqttException | RuntimeException e) {
      LOG.debug("The MQTT client did not close cleanly", e);
    }
  }
}
