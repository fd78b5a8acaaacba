package io.lathewatch.agent.quality.records;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the records say of one part.
 *
 * @param entries how many entries tell of it, superseded ones included
 * @param seal the number and hash of the last of them, as {@code lathewatch verify --seal} takes it
 * @param intact whether each of those entries fits its own hash
 * @param loss damage to the records since the part was made, by which this may lack something
 */
public record PartRecord(
    Part part,
    List<BoreRecord> bores,
    int entries,
    String seal,
    boolean intact,
    @Nullable String loss) {

  /** The last bore of each feature: an earlier one was given up, and cut again. */
  public List<BoreRecord> standing() {
    Map<String, BoreRecord> last = new LinkedHashMap<>();
    bores.forEach(bore -> last.put(bore.sizing().feature(), bore));
    return List.copyOf(last.values());
  }
}
