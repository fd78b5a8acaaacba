package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.CncNode;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.drivers.cnc.ToolNaming;
import io.lathewatch.drivers.opcua.NodeAddress;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the profile that a [cnc] table names, with the table's own changes laid over it. */
final class CncProfileFile {
  private static final int VERSION = 1;
  private static final String MINUTE = "minute";
  private static final String REVOLUTION = "revolution";
  private static final Pattern FROM_BASE = Pattern.compile("\\{base\\+(\\d{1,4})}");

  /** The keys that a profile and the [cnc] table have in common. */
  private record Layer(
      String namespace,
      List<Double> runningWhen,
      String feedPer,
      int toolOffsetDigits,
      int mailboxBase,
      Map<CncNode, String> ids) {
    static final Layer EMPTY = new Layer("", List.of(), MINUTE, 0, 0, Map.of());

    Layer under(Section table) {
      Map<CncNode, String> merged = new EnumMap<>(CncNode.class);
      Section nodes = table.section("nodes");
      for (CncNode node : CncNode.values()) {
        merged.put(
            node, nodes.text(node.key(), outranked(node, table) ? "" : ids.getOrDefault(node, "")));
      }
      return new Layer(
          table.text("namespace", namespace),
          table.has("running_when") ? table.numbers("running_when") : runningWhen,
          table.choice("feed_per", List.of(MINUTE, REVOLUTION), feedPer),
          table.integer("tool_offset_digits", 0, 4, toolOffsetDigits),
          table.integer("mailbox_base", 0, 1_000_000, mailboxBase),
          merged);
    }

    /** A table's own choice for a value must not be overruled by a node that it inherits. */
    private static boolean outranked(CncNode node, Section table) {
      Section nodes = table.section("nodes");
      return switch (node) {
        case MAIN_PROGRAM -> nodes.has(CncNode.PROGRAM.key());
        case TOOL_NAME -> nodes.has(CncNode.ACTIVE_TOOL.key());
        case FEED_UNIT -> nodes.has(CncNode.FEED_RATE.key()) || table.has("feed_per");
        default -> false;
      };
    }

    String id(CncNode node) {
      return FROM_BASE
          .matcher(ids.getOrDefault(node, ""))
          .replaceAll(place -> String.valueOf(mailboxBase + Integer.parseInt(place.group(1))));
    }
  }

  private CncProfileFile() {}

  static CncProfile read(Section cnc, Predicate<CncNode> switchedOff) {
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
    if (base.isPresent()
        && cnc.has("mailbox_base")
        && layer.ids().values().stream().noneMatch(id -> FROM_BASE.matcher(id).find())) {
      cnc.fault("mailbox_base", "moves nothing: no node id of this profile holds {base+N}.");
    }
    ToolNaming tools = new ToolNaming(layer.toolOffsetDigits(), toolNumbers(cnc.section("tools")));
    Predicate<CncNode> unused =
        node ->
            switchedOff.test(node)
                || (node.inMailbox() && !mailbox)
                || (node == CncNode.TOOL_NAME && tools.numbers().isEmpty());
    return new CncProfile(
        name,
        base.isPresent() ? addresses(cnc.section("nodes"), layer, unused) : Map.of(),
        layer.runningWhen(),
        layer.feedPer().equals(REVOLUTION),
        tools);
  }

  private static Map<String, Integer> toolNumbers(Section tools) {
    return tools.keys().stream()
        .collect(Collectors.toMap(name -> name, name -> tools.integer(name, 1, Integer.MAX_VALUE)));
  }

  private static Layer load(Section cnc, String name) {
    if (name.toLowerCase(Locale.ROOT).endsWith(".toml")) {
      return TomlFile.read(cnc.file("profile"), CncProfileFile::layer);
    }
    return TomlFile.shipped("cnc/" + name.toLowerCase(Locale.ROOT) + ".toml", CncProfileFile::layer)
        .orElseThrow(
            () ->
                new BadInputException(
                    "\"%s\" is not sinumerik, fanuc-macro, fanuc, linuxcnc or the path of a .toml file."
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

  private static Map<CncNode, NodeAddress> addresses(
      Section nodes, Layer layer, Predicate<CncNode> unused) {
    Map<CncNode, NodeAddress> found = new EnumMap<>(CncNode.class);
    Map<NodeAddress, CncNode> users = new HashMap<>();
    for (CncNode node : CncNode.values()) {
      String id = layer.id(node);
      if (unused.test(node) || (id.isEmpty() && node.optional())) {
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
