package io.lathewatch.agent.manual;

import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** One Markdown file of the checkout. */
record ManualPage(Path file, Node document) {
  static ManualPage read(Path file) {
    try {
      return new ManualPage(file, Parser.builder().build().parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The README, and each page under docs and config. */
  static List<ManualPage> all() {
    return Stream.concat(Stream.of(Checkout.file("README.md")), filesIn("docs", "config"))
        .filter(file -> file.toString().endsWith(".md"))
        .map(ManualPage::read)
        .toList();
  }

  static Stream<Path> filesIn(String... folders) {
    return Stream.of(folders)
        .flatMap(
            folder -> {
              try (Stream<Path> files = Files.walk(Checkout.file(folder))) {
                return files.filter(Files::isRegularFile).sorted().toList().stream();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  String name() {
    return Checkout.file("").relativize(file).toString();
  }

  List<ShellLine> commands() {
    return nodes(FencedCodeBlock.class)
        .filter(block -> List.of("sh", "bash", "shell").contains(block.getInfo()))
        .flatMap(block -> block.getLiteral().replaceAll("\\\\\n\\s*", "").lines())
        .map(ShellLine::new)
        .filter(line -> !line.words().isEmpty())
        .toList();
  }

  List<String> codeSpans() {
    return nodes(Code.class).map(Code::getLiteral).toList();
  }

  List<String> links() {
    return Stream.concat(
            nodes(Link.class).map(Link::getDestination),
            nodes(Image.class).map(Image::getDestination))
        .toList();
  }

  /** The headings' anchors, as GitHub makes them. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (Heading heading : nodes(Heading.class).toList()) {
      String slug =
          within(heading)
              .map(ManualPage::literal)
              .collect(Collectors.joining())
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      int repeat = 0;
      while (!anchors.add(repeat == 0 ? slug : slug + "-" + repeat)) {
        repeat++;
      }
    }
    return anchors;
  }

  private <T extends Node> Stream<T> nodes(Class<T> type) {
    return within(document).filter(type::isInstance).map(type::cast);
  }

  private static Stream<Node> within(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
        .flatMap(child -> Stream.concat(Stream.of(child), within(child)));
  }

  private static String literal(Node node) {
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    return node instanceof Text text ? text.getLiteral() : "";
  }
}
