package io.lathewatch.drivers.opcua;

import io.netty.channel.Channel;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransport;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;

/**
 * A transport on which a write goes out now or never. Milo's own keeps it for the next connection,
 * and learns of a break a moment before the {@link Session} does.
 */
final class PromptWrites extends OpcTcpClientTransport {
  PromptWrites(OpcTcpClientTransportConfig config) {
    super(config);
  }

  @Override
  public CompletableFuture<UaResponseMessageType> sendRequestMessage(UaRequestMessageType request) {
    if (!(request instanceof WriteRequest)) {
      return super.sendRequestMessage(request);
    }
    CompletableFuture<Channel> channel = getChannel();
    return channel.isDone()
        ? channel.thenCompose(open -> sendRequestMessage(request, open))
        : CompletableFuture.failedFuture(new UaException(StatusCodes.Bad_ConnectionClosed));
  }
}
