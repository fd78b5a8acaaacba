package io.lathewatch.drivers.text;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a column can hold, and the usual names for it: its symbols, then its names in words. */
public enum Quantity {
  TIME(
      Dimension.TIME,
      "t",
      "time timestamp elapsed elapsedtime relativetime datetime xvalue seconds zeit messzeit temps"
          + " tiempo tempo tid czas 时间"),
  FC(
      Dimension.FORCE,
      "fc",
      "cuttingforce maincuttingforce mainforce tangentialforce schnittkraft hauptschnittkraft"
          + " effortdecoupe forcedecoupe fuerzadecorte forzaditaglio 主切削力"),
  FF(
      Dimension.FORCE,
      "ff",
      "feedforce axialforce vorschubkraft effortdavance forcedavance fuerzadeavance"
          + " forzadiavanzamento 进给力"),
  FP(
      Dimension.FORCE,
      "fp",
      "passiveforce radialforce passivkraft effortdepenetration fuerzapasiva fuerzaradial"
          + " forzadirepulsione 背向力"),
  FX(Dimension.FORCE, "fx", "forcex xforce kraftx"),
  FY(Dimension.FORCE, "fy", "forcey yforce krafty"),
  FZ(Dimension.FORCE, "fz", "forcez zforce kraftz"),
  AP(
      Dimension.LENGTH,
      "ap doc",
      "depth depthofcut cuttingdepth cutdepth schnitttiefe schnittiefe zustellung"
          + " profondeurdepasse profundidaddecorte"),
  FEED(Dimension.FEED, "f fn", "feed feedrate feedperrev feedperrevolution vorschub avance"),
  VC(Dimension.SPEED, "vc", "cuttingspeed surfacespeed schnittgeschwindigkeit vitessedecoupe"),
  VB(
      Dimension.LENGTH,
      "vb vbb",
      "wear flankwear toolwear verschleiss verschleissmarkenbreite freiflachenverschleiss"),
  EDGE(Dimension.LABEL, "edge", "edgeid edgeno edgenumber cuttingedge schneide");

  private static final Pattern MEAN =
      Pattern.compile("^(mean|average|avg)|(mean|average|avg|mittel|mittelwert)$");
  private static final int MAX_NAME_LENGTH = 80;

  private final Dimension dimension;

  @SuppressWarnings("ImmutableEnumChecker") // Filled once, by the constructor.
  private final Set<String> names = new HashSet<>();

  Quantity(Dimension dimension, String symbols, String words) {
    this.dimension = dimension;
    for (String symbol : List.of(symbols.split(" "))) {
      names.add(symbol);
      for (String word : List.of(words.split(" "))) {
        names.add(word);
        names.add(word + symbol);
      }
    }
  }

  public Dimension dimension() {
    return dimension;
  }

  /** If the heading names this quantity: its unit, which is empty where it gives none. */
  public Optional<String> unitIn(Heading heading) {
    if (heading.text().length() > MAX_NAME_LENGTH) {
      return Optional.empty();
    }
    String name = MEAN.matcher(Heading.key(heading.name())).replaceFirst("");
    if (names.contains(name)) {
      // "Cutting force (Fc)" has its symbol where the unit would be.
      return Optional.of(names.contains(Heading.key(heading.unit())) ? "" : heading.unit());
    }
    String whole = Heading.key(heading.text());
    for (int split = whole.length() - 1; split > 0; split--) {
      String unit = whole.substring(split);
      if (names.contains(whole.substring(0, split)) && dimension.factor(unit).isPresent()) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  public boolean names(Heading heading) {
    return unitIn(heading).isPresent();
  }

  /** As flags spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
