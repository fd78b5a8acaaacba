package io.lathewatch.drivers.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;
import org.junit.jupiter.api.Test;

class PromptWritesTest {
  @Test
  void aWriteDoesNotWaitForAConnectionAsAReadDoes() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      EndpointDescription endpoint =
          new EndpointDescription(
              "opc.tcp://127.0.0.1:" + mute.getLocalPort(),
              null,
              ByteString.NULL_VALUE,
              MessageSecurityMode.None,
              SecurityPolicy.None.getUri(),
              null,
              Stack.TCP_UASC_UABINARY_TRANSPORT_URI,
              null);
      PromptWrites transport = new PromptWrites(OpcTcpClientTransportConfig.newBuilder().build());
      OpcUaClient client =
          new OpcUaClient(OpcUaClientConfig.builder().setEndpoint(endpoint).build(), transport);
      client.connectAsync();
      Socket connecting = mute.accept();
      try (connecting) {
        var read =
            client.sendRequestAsync(
                new ReadRequest(client.newRequestHeader(), 0.0, TimestampsToReturn.Neither, null));
        var write = client.sendRequestAsync(new WriteRequest(client.newRequestHeader(), null));

        assertThat(write).isCompletedExceptionally();
        assertThat(read).isNotDone();
      } finally {
        transport.disconnect();
      }
    }
  }
}
