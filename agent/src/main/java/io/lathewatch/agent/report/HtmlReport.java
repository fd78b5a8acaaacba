package io.lathewatch.agent.report;

import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.service.Sha256;
import io.lathewatch.drivers.text.Numbers;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** Builds a page from top to bottom. Every string that it is given stays text. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'%s">
      """;
  private static final String STYLE =
      """
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
      h1 { font-size: 1.5rem; overflow-wrap: anywhere }
      h2 { font-size: 1.15rem; margin-top: 2rem }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1rem 0 }
      th, td { padding: .25rem .75rem; border-bottom: 1px solid #d5dae1; text-align: left }
      td.number { text-align: right }
      svg { max-width: 100%; height: auto; font-size: 12px }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(STYLE);
  private final List<SvgPlot> plots = new ArrayList<>();
  private final List<String> scriptHashes = new ArrayList<>();
  private final String title;

  public HtmlReport(String title) {
    this.title = title;
    element("title", title);
    element("h1", title);
  }

  public HtmlReport heading(String text) {
    element("h2", text);
    return this;
  }

  public HtmlReport paragraph(String text) {
    element("p", text);
    return this;
  }

  public HtmlReport table(List<String> headings, List<List<String>> rows) {
    html.append("<table>\n<tr>");
    headings.forEach(heading -> element("th", heading));
    for (List<String> row : rows) {
      html.append("<tr>");
      for (String cell : row) {
        html.append(Numbers.isNumber(cell) ? "<td class=\"number\">" : "<td>");
        html.append(escape(cell)).append("</td>\n");
      }
    }
    html.append("</table>\n");
    return this;
  }

  public HtmlReport plot(SvgPlot plot) {
    html.append(plot.svg());
    plots.add(plot);
    return this;
  }

  /** Only for a style sheet of our own, since it is not escaped. */
  public HtmlReport style(String css) {
    html.append("<style>\n").append(css).append("</style>\n");
    return this;
  }

  /** A value as JSON, in an element with this id. */
  public HtmlReport data(String id, Object value) {
    String json = Json.MAPPER.valueToTree(value).toString().replace("<", "\\u003c");
    html.append("<script type=\"application/json\" id=\"" + escape(id) + "\">")
        .append(json)
        .append("</script>\n");
    return this;
  }

  /** Only for a script of our own. The page runs no other, and can load nothing. */
  public HtmlReport script(String source) {
    // A browser hashes the text with its line ends made LF.
    String text = source.replace("\r\n", "\n");
    scriptHashes.add(allowing(text));
    html.append("<script>").append(text).append("</script>\n");
    return this;
  }

  /** The source in a content security policy that allows this script or style sheet. */
  public static String allowing(String text) {
    byte[] hash = Sha256.of(text.getBytes(StandardCharsets.UTF_8));
    return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
  }

  /** The page's plots alone, as an SVG file. */
  public String figure() {
    return SvgFigure.of(title, plots);
  }

  public String html() {
    String scripts = scriptHashes.isEmpty() ? "" : "; script-src " + String.join(" ", scriptHashes);
    return HEAD.formatted(scripts) + html + "</html>\n";
  }

  /** XML has no way to hold most control codes. */
  public static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private void element(String tag, String text) {
    html.append("<%s>%s</%1$s>\n".formatted(tag, escape(text)));
  }

  /** As a page, or as one figure where the name ends with .svg. */
  public void write(Path target) {
    PendingFile.write(target, OutputKind.isSvg(target) ? figure() : html());
  }
}
