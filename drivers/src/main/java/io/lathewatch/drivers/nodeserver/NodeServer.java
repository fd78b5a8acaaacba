package io.lathewatch.drivers.nodeserver;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.jspecify.annotations.Nullable;

/** An OPC UA server on loopback, with a flat list of variables. */
public final class NodeServer implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";
  static final String APPLICATION_URI = "urn:lathewatch:nodes";

  /**
   * One node.
   *
   * @param read gives a Double, an Integer or a String, always the same of these
   * @param write null for a node that is read only
   */
  public record Variable(String id, Supplier<Object> read, @Nullable DoubleConsumer write) {}

  private final OpcUaServer server;
  private final Variables namespace;
  private final int port;

  /** Unsecured. Port 0 takes a free one. */
  public NodeServer(int port, String namespaceUri, List<Variable> variables) throws IOException {
    this(port, namespaceUri, variables, null);
  }

  /** With an identity, it offers only an encrypted link. */
  public NodeServer(
      int port, String namespaceUri, List<Variable> variables, @Nullable ServerIdentity identity)
      throws IOException {
    // Milo only logs a port that is taken, so try it first.
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      this.port = probe.getLocalPort();
    }
    server =
        new OpcUaServer(
            config(this.port, identity),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    namespace = new Variables(server, namespaceUri, variables);
    namespace.startup();
    server.startup().join();
  }

  public int port() {
    return port;
  }

  private static OpcUaServerConfig config(int port, @Nullable ServerIdentity identity) {
    EndpointConfig.Builder endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress(LOOPBACK)
            .setHostname(LOOPBACK)
            .setBindPort(port)
            .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
    if (identity != null) {
      endpoint
          .setCertificate(identity.certificate())
          .setSecurityPolicy(SecurityPolicy.Basic256Sha256)
          .setSecurityMode(MessageSecurityMode.SignAndEncrypt);
    }
    List<CertificateGroup> groups = identity == null ? List.of() : List.of(identity.group());
    return OpcUaServerConfig.builder()
        .setApplicationUri(APPLICATION_URI)
        .setApplicationName(LocalizedText.english("lathewatch nodes"))
        .setProductUri("urn:lathewatch")
        .setEndpoints(Set.of(endpoint.build()))
        .setCertificateManager(
            new DefaultCertificateManager(new MemoryCertificateQuarantine(), groups))
        .setIdentityValidator(AnonymousIdentityValidator.INSTANCE)
        .setLimits(new FastSampling())
        .build();
  }

  @Override
  public void close() {
    namespace.shutdown();
    server.shutdown().join();
  }

  private static final class FastSampling implements OpcUaServerConfigLimits {
    @Override
    public Double getMinPublishingInterval() {
      return 1.0;
    }

    @Override
    public Double getMinSupportedSampleRate() {
      return 1.0;
    }
  }

  private static final class Variables extends ManagedNamespaceWithLifecycle {
    private final SubscriptionModel sampling;

    Variables(OpcUaServer server, String uri, List<Variable> variables) {
      super(server, uri);
      sampling = new SubscriptionModel(server, this);
      getLifecycleManager().addLifecycle(sampling);
      getLifecycleManager().addStartupTask(() -> variables.forEach(this::add));
    }

    private void add(Variable variable) {
      DoubleConsumer write = variable.write();
      Set<AccessLevel> access = write == null ? AccessLevel.READ_ONLY : AccessLevel.READ_WRITE;
      UaVariableNode node =
          new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
              .setNodeId(newNodeId(variable.id()))
              .setBrowseName(newQualifiedName(variable.id()))
              .setDisplayName(LocalizedText.english(variable.id()))
              .setDataType(
                  Variant.of(variable.read().get()).getDataType().orElseThrow().getNodeId())
              .setTypeDefinition(NodeIds.BaseDataVariableType)
              .setAccessLevel(access)
              .setUserAccessLevel(access)
              .setMinimumSamplingInterval(0.0)
              .build();
      node.getFilterChain()
          .addLast(
              AttributeFilters.getValue(
                  unused -> new DataValue(Variant.of(variable.read().get()))));
      if (write != null) {
        node.getFilterChain()
            .addLast(AttributeFilters.setValue((unused, value) -> store(value, write)));
      }
      getNodeManager().addNode(node);
      node.addReference(
          new Reference(
              node.getNodeId(), NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
    }

    private static void store(DataValue value, DoubleConsumer write) {
      if (value.getValue().getValue() instanceof Number number) {
        write.accept(number.doubleValue());
      }
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
      sampling.onDataItemsCreated(items);
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {
      sampling.onDataItemsModified(items);
    }

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
      sampling.onDataItemsDeleted(items);
    }

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {
      sampling.onMonitoringModeChanged(items);
    }
  }
}
