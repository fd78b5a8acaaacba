package io.lathewatch.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.javalin.Javalin;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.EventTypes;
import io.lathewatch.agent.reference.DocTable;
import io.lathewatch.mechanics.Forces;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the tables of docs/api.md and docs/journal.md against the routes and the JSON. */
class DocumentedApiTest {
  private static final Set<String> METHODS = Set.of("GET", "POST");

  @Test
  void theRoutesAreThoseOfTheManual(@TempDir Path folder) throws Exception {
    List<String> documented = new ArrayList<>();
    for (DocTable table : DocTable.of("api.md")) {
      table.rows().stream()
          .filter(row -> METHODS.contains(table.heading()))
          .flatMap(row -> DocTable.code(row.get(0)).stream())
          .forEach(path -> documented.add(table.heading() + " " + path.replaceAll("[A-Z]+", "*")));
    }
    try (ServedAgent agent = new ServedAgent(folder)) {
      Field field = WebServer.class.getDeclaredField("javalin");
      field.setAccessible(true);
      Stream<String> served =
          ((Javalin) field.get(agent.server))
              .unsafe.internalRouter.allHttpHandlers().stream()
                  .map(route -> route.endpoint)
                  .filter(route -> METHODS.contains(route.method.name()))
                  .filter(route -> !route.path.equals("/") && !route.path.startsWith("/page/"))
                  .map(route -> route.method.name() + " " + route.path.replaceAll("\\{\\w+}", "*"));

      assertThat(served).containsExactlyInAnyOrderElementsOf(documented);
    }
  }

  @Test
  void eachFieldOfTheStatusAndTheFeaturesStandsInItsRow() {
    Map<String, List<String>> rows = rows("api.md", "Field");
    List<String> paths = new ArrayList<>(paths("", Json.MAPPER.constructType(Status.class)));
    paths.addAll(paths("features[].", Json.MAPPER.constructType(Status.Feature.class)));

    assertThat(paths).filteredOn(path -> !described(path, rows)).isEmpty();
    assertThat(rows.keySet())
        .filteredOn(row -> row.contains("."))
        .as("Rows of nested fields")
        .isSubsetOf(paths);
  }

  @Test
  void theTypesOfEntryAndTheirFieldsAreThoseOfTheManual() {
    Map<String, List<String>> rows = rows("journal.md", "Type");

    assertThat(rows.keySet()).containsExactlyInAnyOrderElementsOf(EventTypes.names());
    for (Class<?> type : Event.class.getPermittedSubclasses()) {
      String name = EventTypes.name(type.asSubclass(Event.class));
      assertThat(fields(Json.MAPPER.constructType(type)))
          .extracting(BeanPropertyDefinition::getName)
          .as(name)
          .isSubsetOf(rows.getOrDefault(name, List.of()));
    }
  }

  /** A field has a row of its own, or is named in that of the nearest object above it. */
  private static boolean described(String path, Map<String, List<String>> rows) {
    String name = path.replaceAll(".*\\.|\\[]", "");
    for (String above = path; above.contains("."); ) {
      above = above.substring(0, above.lastIndexOf('.'));
      if (rows.containsKey(above) && !rows.containsKey(path)) {
        return rows.get(above).contains(name);
      }
    }
    return rows.containsKey(path);
  }

  /** The code in each row, by each name in its first column. */
  private static Map<String, List<String>> rows(String page, String heading) {
    Map<String, List<String>> rows = new HashMap<>();
    for (DocTable table : DocTable.of(page)) {
      for (List<String> row :
          table.heading().equals(heading) ? table.rows() : List.<List<String>>of()) {
        List<String> code = DocTable.code(String.join(" ", row));
        DocTable.code(row.get(0)).forEach(name -> rows.put(name, code));
      }
    }
    return rows;
  }

  /** Such as {@code bores[].passes[].number}. A force's own fields are described once, for all. */
  private static List<String> paths(String prefix, JavaType type) {
    List<String> paths = new ArrayList<>();
    for (BeanPropertyDefinition field : fields(type)) {
      JavaType own = field.getPrimaryType();
      JavaType inner = own.isCollectionLikeType() ? own.getContentType() : own;
      String path = prefix + field.getName() + (own.isCollectionLikeType() ? "[]" : "");
      paths.add(path);
      if (inner.isRecordType() && !inner.hasRawClass(Forces.class)) {
        paths.addAll(paths(path + ".", inner));
      }
    }
    return paths;
  }

  private static List<BeanPropertyDefinition> fields(JavaType type) {
    return Json.MAPPER.getSerializationConfig().introspect(type).findProperties();
  }
}
