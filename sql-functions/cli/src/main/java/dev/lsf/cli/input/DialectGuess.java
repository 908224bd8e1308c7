package dev.lsf.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;

/** Finds the delimiter and the header by trying each delimiter on the start of the file. */
final class DialectGuess {
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final int SAMPLE_ROWS = 200;
  private static final int MAX_TITLE_ROWS = 30;
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*(\r\n|\r|\n)");
  private static final Pattern NUMBER_OR_DATE = Pattern.compile("[-+]?[0-9][-+0-9.,/: TeE]*");

  /** Commas come last: they are the likeliest to stand inside the fields of another dialect. */
  private static final List<String> CANDIDATES = List.of("\t", ";", "|", ",");

  private final ReadOptions options;
  private final String sample;
  private final long skipped;

  private DialectGuess(ReadOptions options, String sample, long skipped) {
    this.options = options;
    this.sample = sample;
    this.skipped = skipped;
  }

  static Dialect of(Text text, ReadOptions options, Consumer<String> notes) throws IOException {
    long skipped = Objects.requireNonNullElse(options.skip, 0);
    String sample;
    try (Reader in = text.open(skipped)) {
      char[] buffer = new char[SAMPLE_CHARS];
      sample = new String(buffer, 0, IOUtils.read(in, buffer));
    }
    String delimiter = options.delimiter;
    Matcher sepLine = SEP_LINE.matcher(sample);
    if (sepLine.lookingAt()) {
      delimiter = Objects.requireNonNullElse(delimiter, sepLine.group(1));
      sample = sample.substring(sepLine.end());
      skipped++;
    }
    DialectGuess guess = new DialectGuess(options, sample, skipped);
    Trial best = delimiter == null ? guess.bestTrial(notes) : guess.trial(delimiter);
    if (options.delimiter == null && delimiter != null && !delimiter.equals(",")) {
      notes.accept("delimiter " + Dialect.nameOf(delimiter) + " (--delimiter)");
    }
    boolean spaced = delimiter == null && best.spaceFollowsEachDelimiter();
    if (spaced) {
      notes.accept("the space after each delimiter is dropped (--delimiter)");
    }
    long skip = best.header == 0 ? skipped : best.rows.get(best.header).number() - 1;
    Dialect dialect = new Dialect(best.delimiter, spaced, !options.noQuotes, skip);
    if (best.header > 0) {
      notes.accept(
          "the header is on line "
              + (skip + 1)
              + "; skipped the title "
              + Line.show(best.rows.get(0).firstFilled())
              + " above it (--skip)");
    }
    if (delimiter == null
        && best.width() == 1
        && best.rows.size() > 1
        && CANDIDATES.stream()
            .anyMatch(
                other ->
                    best.rows.stream()
                        .skip(1)
                        .allMatch(row -> row.quoted() == 0 && row.trimmed(0).contains(other)))) {
      notes.accept(
          "read as one column, because the header has no delimiter, though the rows do (--delimiter, --skip)");
    }
    return dialect;
  }

  static boolean looksLikeValue(String cell) {
    return NUMBER_OR_DATE.matcher(cell).matches();
  }

  private Trial bestTrial(Consumer<String> notes) {
    List<Trial> trials =
        CANDIDATES.stream().map(this::trial).filter(trial -> trial.width() > 1).toList();
    Trial best =
        trials.stream()
            .max(
                Comparator.comparing(Trial::startsAsTable)
                    .thenComparingDouble(Trial::regularity)
                    .thenComparingDouble(Trial::tidiness)
                    .thenComparingInt(Trial::width))
            .orElseGet(() -> trial(","));
    String doubt =
        trials.stream()
            .filter(trial -> !trial.delimiter.equals(best.delimiter))
            .filter(trial -> trial.startsAsTable() && trial.regularity() == 1)
            .map(rival -> ", though " + Dialect.nameOf(rival.delimiter) + " fits too")
            .findFirst()
            .orElse("");
    if (!best.delimiter.equals(",") || !doubt.isEmpty()) {
      notes.accept("delimiter " + Dialect.nameOf(best.delimiter) + doubt + " (--delimiter)");
    }
    return best;
  }

  private Trial trial(String delimiter) {
    List<Line> rows = new ArrayList<>();
    List<Boolean> afterBlank = new ArrayList<>();
    boolean broken = false;
    try (LineReader in =
        new LineReader(
            new StringReader(sample), new Dialect(delimiter, false, !options.noQuotes, skipped))) {
      boolean blank = false;
      for (Line line;
          rows.size() < SAMPLE_ROWS && (line = in.next()) != null;
          blank = line.isBlank()) {
        if (!line.isBlank()) {
          rows.add(line);
          afterBlank.add(blank);
        }
      }
    } catch (IOException wrongDelimiterOrEndOfSample) {
      broken = true;
    }
    boolean mayHaveTitle = options.skip == null && !options.noHeader;
    return new Trial(delimiter, rows, mayHaveTitle ? findHeader(rows, afterBlank) : 0, broken);
  }

  /**
   * The first row that is as wide as most and mostly filled, if the rows above can only be a title.
   * In doubt the first row stays the header, so that a ragged file is refused and loses no row.
   */
  private static int findHeader(List<Line> rows, List<Boolean> afterBlank) {
    int width =
        rows.stream()
            .map(Line::width)
            .max(
                Comparator.<Integer>comparingLong(
                        w -> rows.stream().filter(row -> row.width() == w).count())
                    .thenComparingInt(w -> w))
            .orElse(0);
    int filledAbove = 0;
    for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS); i++) {
      Line row = rows.get(i);
      if (row.width() == width && row.filled() * 2 > width && row.filled() > filledAbove) {
        if (i == 0 || looksLikeValue(row.trimmed(0))) {
          return 0;
        }
        Line first = rows.get(0);
        boolean names = IntStream.range(0, width).noneMatch(c -> looksLikeValue(row.trimmed(c)));
        // A header whose first columns have no name, as in ",,total", is no caption.
        boolean atLeft = !first.trimmed(0).isEmpty();
        boolean caption =
            filledAbove == 1
                && (afterBlank.get(i) || first.trimmed(0).contains(" ") || (atLeft && width > 2));
        boolean setOff =
            afterBlank.get(i) || standsAboveValues(rows.subList(i + 1, rows.size()), width);
        return caption || (names && setOff) ? i : 0;
      }
      filledAbove = Math.max(filledAbove, row.filled());
    }
    return 0;
  }

  private static boolean standsAboveValues(List<Line> below, int width) {
    return !below.isEmpty()
        && IntStream.range(0, width)
            .anyMatch(
                c ->
                    below.stream()
                        .allMatch(row -> row.width() != width || looksLikeValue(row.trimmed(c))));
  }

  /** The sample's rows, blank ones left out, as one delimiter cuts them. */
  private record Trial(String delimiter, List<Line> rows, int header, boolean broken) {
    int width() {
      return rows.isEmpty() ? 0 : rows.get(header).width();
    }

    /** Such a reading beats any that takes the first line for a title. */
    boolean startsAsTable() {
      return header == 0
          && rows.size() > 1
          && rows.stream().limit(3).allMatch(row -> row.width() == width());
    }

    /** The share of rows that are as wide as the header. */
    double regularity() {
      List<Line> table = rows.subList(header, rows.size());
      return table.stream().filter(row -> row.width() == width()).count()
          / (table.size() + (broken ? 1.0 : 0.0));
    }

    /** The share of the rows' cells that are numbers, such as 1,5, or hold no delimiter at all. */
    double tidiness() {
      return rows.stream()
          .skip(header + 1L)
          .flatMap(row -> IntStream.range(0, row.width()).mapToObj(row::trimmed))
          .mapToInt(
              cell ->
                  Numeral.of(cell) != null || CANDIDATES.stream().noneMatch(cell::contains) ? 1 : 0)
          .average()
          .orElse(0);
    }

    boolean spaceFollowsEachDelimiter() {
      return width() > 1
          && rows.size() > header + 1
          && rows.stream()
              .skip(header)
              .allMatch(
                  row ->
                      row.cells().stream()
                                  .skip(1)
                                  .filter(cell -> cell == null || !cell.startsWith(" "))
                                  .count()
                              <= row.quoted()
                          && !row.cells().subList(1, row.width()).contains(null))
          && rows.get(header).cells().stream()
              .skip(1)
              .allMatch(name -> name != null && name.startsWith(" "));
    }
  }
}
