package io.lathewatch.agent.compensation.feature;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.drivers.BadInputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A size with an ISO 286 tolerance class, such as 50 H7.
 *
 * @param hole whether the letter is a capital
 */
public record IsoFit(double nominalMm, boolean hole, SizeLimits limits) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "[Øø⌀]?\\h*(\\d{1,4}(?:[.,]\\d{1,6})?|\\.\\d{1,6})\\h*(?:mm\\h+|((?i:inch(?:es)?|in\\.?)|[\"″”])\\h*)?"
              + "([A-Za-z]{1,2})\\h*(\\d{1,2})");
  private static final int FINEST = 5;
  private static final int COARSEST = 11;

  /** The upper end of each band of sizes, which belongs to it. */
  private static final int[] BANDS_MM = {3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500};

  /** The widths IT4 to IT11. */
  private static final int[][] WIDTHS_UM = {
    {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20},
    {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27},
    {6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40},
    {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63},
    {14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97},
    {25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155},
    {40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250},
    {60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400}
  };

  /** From the size to a shaft's nearer limit: below it for d to h, and above it for k to p. */
  private static final Map<String, int[]> GAPS_UM =
      Map.of(
          "d", new int[] {20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230},
          "e", new int[] {14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135},
          "f", new int[] {6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68},
          "g", new int[] {2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20},
          "h", new int[BANDS_MM.length],
          "js", new int[BANDS_MM.length],
          "k", new int[] {0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5},
          "m", new int[] {2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23},
          "n", new int[] {4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40},
          "p", new int[] {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68});

  /** Reads a size such as "50 H7", "Ø20f7" or "2 in H7". */
  public static IsoFit parse(String text) {
    Matcher parts = SPELLING.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "write the size in mm and its ISO 286 class, as in \"50 H7\"; or in decimal inches, as in \"1.25 in H7\".");
    }
    double nominalMm =
        new BigDecimal(parts.group(1).replace(',', '.'))
            .multiply(BigDecimal.valueOf(parts.group(2) == null ? 1 : DisplayUnits.MM_PER_INCH))
            .doubleValue();
    String letter = parts.group(3).toLowerCase(Locale.ROOT);
    boolean hole = Character.isUpperCase(parts.group(3).charAt(0));
    int grade = Integer.parseInt(parts.group(4));
    int band = (int) Arrays.stream(BANDS_MM).filter(upTo -> upTo < nominalMm).count();
    int[] gaps = GAPS_UM.get(letter);
    if (gaps == null
        || grade < FINEST
        || grade > COARSEST
        || band == BANDS_MM.length
        || nominalMm <= 1
        || (hole && letter.equals("k") && grade > 8)) {
      throw new BadInputException(
          "the classes here are D, E, F, G, H, JS, K, M, N and P, or the same for shafts, in grades 5 to 11"
              + " (K to 8), for over 1 and up to 500 mm. Give limits_mm instead, or limits_in.");
    }
    double lowUm =
        hole
            ? holeLowUm(letter, grade, band, gaps[band])
            : shaftLowUm(letter, grade, band, gaps[band]);
    return new IsoFit(
        nominalMm,
        hole,
        new SizeLimits(mm(nominalMm, lowUm), mm(nominalMm, lowUm + widthUm(grade, band))));
  }

  private static double mm(double nominalMm, double deviationUm) {
    return BigDecimal.valueOf(nominalMm)
        .add(BigDecimal.valueOf(deviationUm).movePointLeft(3))
        .doubleValue();
  }

  private static double shaftLowUm(String letter, int grade, int band, int gapUm) {
    return switch (letter) {
      case "js" -> -widthUm(grade, band) / 2.0;
      case "k" -> grade <= 7 ? gapUm : 0;
      case "m", "n", "p" -> gapUm;
      default -> -gapUm - widthUm(grade, band);
    };
  }

  /** A tight hole of a fine grade is moved by Δ, so that it fits a shaft of one grade finer. */
  private static double holeLowUm(String letter, int grade, int band, int gapUm) {
    int widthUm = widthUm(grade, band);
    int deltaUm = band == 0 ? 0 : widthUm - widthUm(grade - 1, band);
    boolean exception = grade == 6 && BANDS_MM[band] == 315;
    return switch (letter) {
      case "js" -> -widthUm / 2.0;
      case "k" -> deltaUm - gapUm - widthUm;
      case "m" -> (exception ? -9 : (grade <= 8 ? deltaUm : 0) - gapUm) - widthUm;
      case "n" -> (grade <= 8 || band == 0 ? deltaUm - gapUm : 0) - widthUm;
      case "p" -> (grade <= 7 ? deltaUm : 0) - gapUm - widthUm;
      default -> gapUm;
    };
  }

  private static int widthUm(int grade, int band) {
    return WIDTHS_UM[grade - FINEST + 1][band];
  }
}
