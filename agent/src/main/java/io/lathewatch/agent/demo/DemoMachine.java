package io.lathewatch.agent.demo;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.toml.TomlFile;
import java.nio.file.Path;
import java.util.regex.Matcher;
import org.tomlj.Toml;

/** The shipped machine file for the virtual lathe, with some of its lines changed. */
public record DemoMachine(String text) {
  private static final String FILE = "machines/demo.toml";

  public static DemoMachine shipped() {
    return new DemoMachine(TomlFile.shippedText(FILE).orElseThrow());
  }

  /** The machine file of the jobs {@code roughing} and {@code chatter}. */
  public static DemoMachine turning() {
    return new DemoMachine(TomlFile.shippedText("machines/turning.toml").orElseThrow());
  }

  /** With no adaptive feed and no variation of the spindle. */
  public DemoMachine unsteered() {
    return new DemoMachine(
        text.replaceAll("\\[tool\\.(adaptive_feed|spindle_variation)](\\n.+)*", ""));
  }

  public DemoMachine with(String old, String replacement) {
    if (!text.contains(old)) {
      throw new IllegalStateException(FILE + " has no " + old);
    }
    return new DemoMachine(text.replace(old, replacement));
  }

  public DemoMachine withPorts(int bridge, int opcUa, int page) {
    return with("port = 7410\n", "port = " + bridge + "\n")
        .with(":4840\"", ":" + opcUa + "\"")
        .with("[web]\nport = 8470", "[web]\nport = " + page);
  }

  public DemoMachine withMode(String mode) {
    return with("mode = \"force\"", "mode = \"" + mode + "\"");
  }

  public DemoMachine withDataFolder(Path folder) {
    return with("lathewatch-data", Toml.tomlEscape(folder.toAbsolutePath().toString()).toString());
  }

  /** With no test cuts. */
  public DemoMachine withMaterial(String name) {
    return with(
        "calibration = \"aisi410\"",
        "material = \"" + name + "\"\ninsert = \"TNMG 16 04 04\"\nentering_angle_deg = 91");
  }

  public DemoMachine withToolName(String name) {
    String line = "$1" + Matcher.quoteReplacement(Toml.tomlEscape(name).toString());
    return new DemoMachine(
        text.replaceAll("(\\[\\[tool]]\\nnumber = \\d+\\nname = \")[^\"]*", line));
  }

  /** Its data folder will be inside the given folder. */
  public MachineFile read(Path folder) {
    return TomlFile.parse(FILE, text, folder, MachineFile::read);
  }
}
