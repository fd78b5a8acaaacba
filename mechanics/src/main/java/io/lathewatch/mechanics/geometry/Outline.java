package io.lathewatch.mechanics.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A tool's edge from high on its trailing flank, through the tip, to high on its leading flank. A
 * place on it is a piece's index plus the share of that piece.
 */
final class Outline {
  /** The flanks run on to this height, so that the geometry holds at any depth. */
  static final double HEIGHT_MM = 1000;

  private static final double QUARTER = Math.PI / 2;

  private final List<Piece> pieces;
  private final long lines;

  private Outline(List<Piece> pieces) {
    this.pieces = List.copyOf(pieces);
    this.lines = pieces.stream().filter(Piece::straight).count();
  }

  /** Two straight flanks joined by a nose arc. Both angles are to the machined surface. */
  static Outline nosed(double radiusMm, double leadingRad, double trailingRad) {
    double[] headings =
        DoubleStream.of(-trailingRad, -QUARTER, 0, QUARTER, leadingRad)
            .filter(heading -> heading >= -trailingRad && heading <= leadingRad)
            .toArray();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < headings.length; i++) {
      if (headings[i] > headings[i - 1]) {
        pieces.add(Piece.nose(radiusMm, headings[i - 1], headings[i]));
      }
    }
    Point back = pieces.get(0).from();
    Point front = pieces.get(pieces.size() - 1).to();
    Point upTrailing = new Point(-Math.cos(trailingRad), Math.sin(trailingRad));
    pieces.add(0, Piece.line(farAlong(back, upTrailing), back));
    pieces.add(Piece.line(front, farAlong(front, Point.heading(leadingRad))));
    return new Outline(pieces);
  }

  /** Straight pieces through points whose lowest x is zero. */
  static Outline through(List<Point> points) {
    List<Point> all = new ArrayList<>(points);
    int last = all.size() - 1;
    all.set(0, farAlong(points.get(0), points.get(0).minus(points.get(1)).unit()));
    all.set(last, farAlong(points.get(last), points.get(last).minus(points.get(last - 1)).unit()));
    return new Outline(
        IntStream.range(0, last).mapToObj(i -> Piece.line(all.get(i), all.get(i + 1))).toList());
  }

  private static Point farAlong(Point start, Point direction) {
    return start.plus(direction.times(HEIGHT_MM / Math.max(direction.x(), 1e-3)));
  }

  Point pointAt(double place) {
    int index = Math.min((int) place, pieces.size() - 1);
    return pieces.get(index).pointAt(place - index);
  }

  double[] placesAt(ToDoubleFunction<Point> coordinate, double value) {
    return IntStream.range(0, pieces.size())
        .boxed()
        .flatMapToDouble(i -> pieces.get(i).sharesAt(coordinate, value).map(share -> i + share))
        .toArray();
  }

  /** The first place that is no higher than the height. */
  double trailingAt(double heightMm) {
    double height = Math.max(0, heightMm);
    for (int i = 0; ; i++) {
      if (pieces.get(i).to().x() <= height) {
        return i + pieces.get(i).sharesAt(Point::x, height).min().orElse(0);
      }
    }
  }

  /** The last place that is no higher than the height. */
  double leadingAt(double heightMm) {
    double height = Math.max(0, heightMm);
    for (int i = pieces.size() - 1; ; i--) {
      if (pieces.get(i).from().x() <= height) {
        return i + pieces.get(i).sharesAt(Point::x, height).max().orElse(1);
      }
    }
  }

  double widthAt(double heightMm) {
    return pointAt(leadingAt(heightMm)).z() - pointAt(trailingAt(heightMm)).z();
  }

  /** The places where pieces meet, between two places. */
  static DoubleStream joints(double from, double to) {
    return IntStream.rangeClosed((int) Math.ceil(from), (int) to).asDoubleStream();
  }

  /** The stretch between two places, split at every joint and at each of the given places. */
  List<Span> spans(double from, double to, DoubleStream splits) {
    double[] places =
        DoubleStream.concat(
                DoubleStream.concat(splits, joints(from, to)), DoubleStream.of(from, to))
            .filter(place -> place >= from && place <= to)
            .sorted()
            .toArray();
    List<Span> spans = new ArrayList<>();
    for (int i = 1; i < places.length; i++) {
      int index = Math.min((int) places[i - 1], pieces.size() - 1);
      Piece whole = pieces.get(index);
      Piece part = whole.part(places[i - 1] - index, places[i] - index);
      if (part.lengthMm() > 1e-9) {
        spans.add(new Span(part, detail(whole)));
      }
    }
    return spans;
  }

  private double detail(Piece whole) {
    return Math.min(1, whole.straight() ? 4.0 / lines : whole.turnRad() / Math.toRadians(20));
  }
}
