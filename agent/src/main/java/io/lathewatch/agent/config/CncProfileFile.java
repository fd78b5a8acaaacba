package io.lathewatch.agent.config;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.CncNode;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.drivers.opcua.NodeAddress;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the profile that a [cnc] table names, with the table's own changes laid over it. */
final class CncProfileFile {
  private static final int VERSION = 1;
  private static final String MINUTE = "minute";
  private static final String REVOLUTION = "revolution";

  /** The keys that a profile and the [cnc] table have in common. */
  private record Layer(
      String namespace, List<Double> runningWhen, String feedPer, Map<CncNode, String> ids) {
    static final Layer EMPTY = new Layer("", List.of(), MINUTE, Map.of());

    Layer under(Section table) {
      Map<CncNode, String> merged = new EnumMap<>(CncNode.class);
      Section nodes = table.section("nodes");
      for (CncNode node : CncNode.values()) {
        merged.put(node, nodes.text(node.key(), ids.getOrDefault(node, "")));
      }
      return new Layer(
          table.text("namespace", namespace),
          table.has("running_when") ? table.numbers("running_when") : runningWhen,
          table.choice("feed_per", List.of(MINUTE, REVOLUTION), feedPer),
          merged);
    }
  }

  private CncProfileFile() {}

  static CncProfile read(Section cnc) {
    String name = cnc.text("profile");
    Optional<Layer> base =
        name.isEmpty() && cnc.faulty()
            ? Optional.empty()
            : cnc.attempt("profile", () -> load(cnc, name));
    Layer layer = base.orElse(Layer.EMPTY).under(cnc);
    boolean mailbox = cnc.flag("mailbox", true);
    if (base.isPresent() && layer.runningWhen().isEmpty()) {
      cnc.fault("running_when", "must list the program statuses that mean running, such as [3].");
    }
    return new CncProfile(
        name,
        base.isPresent() ? addresses(cnc.section("nodes"), layer, mailbox) : Map.of(),
        layer.runningWhen(),
        layer.feedPer().equals(REVOLUTION));
  }

  private static Layer load(Section cnc, String name) {
    if (name.toLowerCase(Locale.ROOT).endsWith(".toml")) {
      return TomlFile.read(cnc.file("profile"), CncProfileFile::layer);
    }
    return TomlFile.shipped("cnc/" + name.toLowerCase(Locale.ROOT) + ".toml", CncProfileFile::layer)
        .orElseThrow(
            () ->
                new BadInputException(
                    "\"%s\" is not sinumerik, fanuc, linuxcnc or the path of a .toml file."
                        .formatted(name)));
  }

  private static Layer layer(Section file) {
    if (file.integer("version", 1, Integer.MAX_VALUE) > VERSION) {
      file.fault("version", "is newer than this lathewatch reads. Update lathewatch.");
      file.ignoreRest();
      return Layer.EMPTY;
    }
    return Layer.EMPTY.under(file);
  }

  private static Map<CncNode, NodeAddress> addresses(Section nodes, Layer layer, boolean mailbox) {
    Map<CncNode, NodeAddress> found = new EnumMap<>(CncNode.class);
    Map<NodeAddress, CncNode> users = new HashMap<>();
    for (CncNode node : CncNode.values()) {
      String id = layer.ids().getOrDefault(node, "");
      if ((node.inMailbox() && !mailbox) || (id.isEmpty() && node.optional())) {
        continue;
      }
      if (id.isEmpty()) {
        nodes.fault(node.key(), "has no node id, here or in the profile.");
        continue;
      }
      nodes
          .attempt(node.key(), () -> NodeAddress.parse(id, layer.namespace()))
          .ifPresent(address -> found.put(node, address));
    }
    found.forEach(
        (node, address) -> {
          CncNode other = users.put(address, node);
          if (other != null) {
            nodes.fault(node.key(), "is the same node as " + other.key() + ". Give each its own.");
          }
        });
    return found;
  }
}
