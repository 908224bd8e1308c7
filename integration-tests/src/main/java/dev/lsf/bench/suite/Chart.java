package dev.lsf.bench.suite;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Space against look-up time as SVG, both on logarithmic axes. */
final class Chart {
  private static final int LEFT = 70;
  private static final int RIGHT = 690;
  private static final int TOP = 50;
  private static final int BOTTOM = 430;
  private static final int LABEL_HEIGHT = 12;
  private static final int CHAR_WIDTH = 7;

  private final StringBuilder svg = new StringBuilder();
  private final List<Label> labels = new ArrayList<>();

  private Chart() {}

  static String svg(String title, List<Measurement> all) {
    List<Measurement> points =
        all.stream()
            .filter(m -> !m.refused())
            .sorted(Comparator.comparingDouble(m -> -m.bitsPerRow()))
            .toList();
    Chart chart = new Chart();
    chart.svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 490" font-family="sans-serif" font-size="12">
        <rect width="780" height="490" fill="#fff"/>
        <text x="380" y="472" text-anchor="middle">look-up time, ns (ours in blue; lower left is better)</text>
        <text transform="translate(16 240) rotate(-90)" text-anchor="middle">bits a row</text>
        """);
    chart.text(LEFT, 28, "font-size=\"15\" font-weight=\"bold\"", title);
    if (!points.isEmpty()) {
      chart.plot(points);
    }
    return chart.svg.append("</svg>\n").toString();
  }

  private void plot(List<Measurement> points) {
    Axis time = Axis.over(points, Measurement::lookUpNanos, LEFT, RIGHT);
    Axis space = Axis.over(points, Measurement::bitsPerRow, BOTTOM, TOP);
    for (BigDecimal tick : time.ticks()) {
      double x = time.at(tick.doubleValue());
      line(x, TOP, x, BOTTOM, "#e3e7ec");
      text(x, BOTTOM + 18, "text-anchor=\"middle\"", tick.toPlainString());
    }
    for (BigDecimal tick : space.ticks()) {
      double y = space.at(tick.doubleValue());
      line(LEFT, y, RIGHT, y, "#e3e7ec");
      text(LEFT - 6, y + 4, "text-anchor=\"end\"", tick.toPlainString());
    }
    for (Measurement point : points) {
      labels.add(new Label(time.at(point.lookUpNanos()) - 4, space.at(point.bitsPerRow()) + 4, 8));
    }
    points.forEach(
        point -> mark(point.method(), time.at(point.lookUpNanos()), space.at(point.bitsPerRow())));
  }

  /** A label goes to the nearest free place above or below, with a line to its point. */
  private void mark(Method method, double x, double y) {
    String colour = method.ours() ? "#0b6bcb" : "#5b6675";
    Label label = new Label(x + 8, y + 4, CHAR_WIDTH * method.name().length());
    for (int step = 1; labels.stream().anyMatch(label::overlaps); step++) {
      label =
          new Label(
              label.x, label.y + (step % 2 == 0 ? step : -step) * LABEL_HEIGHT / 2.0, label.width);
    }
    labels.add(label);
    line(x, y, label.x - 1, label.y - 4, colour);
    svg.append(
        String.format(
            Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>\n", x, y, colour));
    text(label.x, label.y, "fill=\"" + colour + "\"", method.name());
  }

  private void line(double x1, double y1, double x2, double y2, String colour) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n",
            x1,
            y1,
            x2,
            y2,
            colour));
  }

  private void text(double x, double y, String attributes, String text) {
    String escaped =
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cc}", " ");
    svg.append(
        String.format(
            Locale.ROOT, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, escaped));
  }

  private record Label(double x, double y, int width) {
    boolean overlaps(Label other) {
      return Math.abs(y - other.y) < LABEL_HEIGHT
          && x < other.x + other.width
          && other.x < x + width;
    }
  }

  /** The values from {@code low} to {@code high}, drawn between two pixel positions. */
  private record Axis(double low, double high, int from, int to) {
    static Axis over(
        List<Measurement> points, ToDoubleFunction<Measurement> value, int from, int to) {
      DoubleSummaryStatistics range = points.stream().mapToDouble(value).summaryStatistics();
      return new Axis(range.getMin() / 1.6, range.getMax() * 1.6, from, to);
    }

    double at(double value) {
      return from + (to - from) * Math.log(value / low) / Math.log(high / low);
    }

    List<BigDecimal> ticks() {
      List<BigDecimal> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        for (int digit : high / low > 300 ? List.of(1) : List.of(1, 2, 5)) {
          ticks.add(BigDecimal.valueOf(digit, -power));
        }
      }
      ticks.removeIf(tick -> tick.doubleValue() < low || tick.doubleValue() > high);
      return ticks;
    }
  }
}
