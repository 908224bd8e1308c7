package dev.lsf.cli.input;

import dev.lsf.cli.input.ReadOptions.DecimalMark;
import dev.lsf.cli.input.ReadOptions.QuotedEmpty;
import dev.lsf.data.ValueType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first pass: reads a whole file, so that its faults are found and its types hold for every
 * row.
 */
final class Survey {
  /** A column with more distinct numbers than this holds measurements, not codes. */
  private static final int MAX_SPELLINGS = 1 << 18;

  private final Text text;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Dialect dialect;
  private final Cells cells;
  private final List<ColumnProfile> profiles = new ArrayList<>();
  private final List<CsvColumn> columns = new ArrayList<>();
  private final boolean quotedEmptyIsNull;
  private long rows;

  Survey(Text text, ReadOptions options, Consumer<String> notes) throws IOException {
    this.text = text;
    this.options = options;
    this.notes = notes;
    dialect = DialectGuess.of(text, options, notes);
    boolean allQuoted = true;
    try (Grid grid = grid()) {
      List<String> names = grid.names();
      cells = new Cells(names, options);
      names.forEach(name -> profiles.add(new ColumnProfile(name)));
      for (Line row; (row = grid.next()) != null; rows++) {
        allQuoted &= row.isAllQuoted();
        for (int c = 0; c < names.size(); c++) {
          profiles.get(c).add(cells.get(row, c), row.number());
        }
      }
      allQuoted &= grid.header().isAllQuoted();
      review(grid);
    }
    quotedEmptyIsNull =
        options.quotedEmpty == null ? allQuoted : options.quotedEmpty == QuotedEmpty.NULL;
    chooseTypes();
  }

  Grid grid() throws IOException {
    return new Grid(text, dialect, options);
  }

  Cells cells() {
    return cells;
  }

  List<CsvColumn> columns() {
    return List.copyOf(columns);
  }

  long rows() {
    return rows;
  }

  boolean quotedEmptyIsNull(int column) {
    return quotedEmptyIsNull || columns.get(column).type() != ValueType.STRING;
  }

  private void review(Grid grid) {
    if (options.blankRows == null && grid.skippedBlanks() > 0) {
      notes.accept("blank rows skipped: " + grid.skippedBlanks() + " (--blank-rows)");
    }
    if (options.blankRows == null && grid.keptBlanks() > 0) {
      notes.accept(
          "empty lines read as NULL, there being one column: "
              + grid.keptBlanks()
              + " (--blank-rows)");
    }
    for (int c = profiles.size() - 1; c > 0 && !grid.isNamed(c) && profiles.get(c).isEmpty(); c--) {
      profiles.remove(c);
      notes.accept("left out column " + (c + 1) + ", which has no name and no values");
    }
    Line header = grid.header();
    for (int c = 0; c < profiles.size(); c++) {
      if (!grid.isNamed(c)) {
        notes.accept("column " + (c + 1) + " has no name and is called column" + (c + 1));
      }
    }
    int[] numeric =
        IntStream.range(0, profiles.size())
            .filter(c -> profiles.get(c).numbers() != null)
            .toArray();
    if (!options.noHeader
        && numeric.length > 0
        && IntStream.of(numeric).allMatch(c -> DialectGuess.looksLikeValue(header.trimmed(c)))) {
      notes.accept(
          "line " + header.number() + " is taken as the header, but looks like data (--no-header)");
    }
  }

  private void chooseTypes() throws IOException {
    DecimalMark mark = options.decimal != null ? options.decimal : guessDecimalMark();
    Map<Integer, Map<BigDecimal, String>> irregular = new HashMap<>();
    for (int c = 0; c < profiles.size(); c++) {
      ColumnProfile profile = profiles.get(c);
      CsvColumn column =
          cells.mustBeText(c) ? CsvColumn.text(profile.name()) : choose(profile, mark);
      if (cells.mustBeNumber(c) && column.type() == ValueType.STRING && !profile.isEmpty()) {
        throw new IOException("column " + column.name() + " can't be read as numbers (--number)");
      }
      if (profile.hasQuotedEmpty() && options.quotedEmpty != QuotedEmpty.NULL) {
        column = withQuotedEmpty(column, profile);
      }
      NumberProfile numbers = profile.numbers();
      if (numbers != null
          && column.type() != ValueType.STRING
          && !cells.mustBeNumber(c)
          && !numbers.isRegular()) {
        irregular.put(c, new HashMap<>());
      }
      columns.add(column);
    }
    if (!irregular.isEmpty()) {
      keepSpellingsApart(irregular);
    }
  }

  /**
   * Points that may all separate thousands most likely do in 1.200 beside 5, or between semicolons.
   */
  private CsvColumn choose(ColumnProfile profile, @Nullable DecimalMark mark) {
    NumberProfile numbers = profile.numbers();
    if (mark == null && numbers != null && numbers.mark() == '.' && !numbers.markIsDecimal()) {
      if (!numbers.isRegular() || dialect.delimiter().equals(";")) {
        notes.accept(
            "column "
                + profile.name()
                + " stays text: its points may separate thousands (--decimal)");
        return CsvColumn.text(profile.name());
      } else if (!dialect.delimiter().startsWith(",")) {
        notes.accept(
            "column "
                + profile.name()
                + ": the point is read as a decimal mark, not between thousands (--decimal)");
      }
    }
    return profile.choose(mark, options, notes);
  }

  private CsvColumn withQuotedEmpty(CsvColumn column, ColumnProfile profile) {
    if (column.type() != ValueType.STRING
        && (profile.hasBareEmpty() || options.quotedEmpty != null)) {
      notes.accept(
          "column "
              + column.name()
              + " stays text: it holds \"\", the empty string (--quoted-empty)");
      return CsvColumn.text(column.name());
    }
    if (quotedEmptyIsNull || column.type() != ValueType.STRING) {
      notes.accept("column " + column.name() + ": \"\" is read as NULL (--quoted-empty)");
    }
    return column;
  }

  /**
   * A comma is the decimal mark only on evidence: 1,234 may be grouped, and "1,2" may be a list.
   */
  private @Nullable DecimalMark guessDecimalMark() {
    List<NumberProfile> numeric =
        IntStream.range(0, profiles.size())
            .filter(c -> !cells.mustBeText(c))
            .mapToObj(c -> profiles.get(c).numbers())
            .filter(Objects::nonNull)
            .toList();
    boolean commaFile = dialect.delimiter().startsWith(",");
    long commas =
        numeric.stream()
            .filter(n -> n.mark() == ',' && (commaFile ? n.markIsNoList() : n.markIsDecimal()))
            .count();
    long points = numeric.stream().filter(n -> n.mark() == '.' && n.markIsDecimal()).count();
    if (commas > 0 && points == 0) {
      notes.accept("decimal comma (--decimal)");
      return DecimalMark.COMMA;
    }
    return points > 0 && commas == 0 ? DecimalMark.POINT : null;
  }

  /** A column that writes one number in two ways, like the versions 1.1 and 1.10, stays text. */
  private void keepSpellingsApart(Map<Integer, Map<BigDecimal, String>> irregular)
      throws IOException {
    try (Grid grid = grid()) {
      for (Line row; !irregular.isEmpty() && (row = grid.next()) != null; ) {
        for (int c : List.copyOf(irregular.keySet())) {
          Map<BigDecimal, String> seen = Objects.requireNonNull(irregular.get(c));
          String cell = cells.get(row, c);
          if (cell == null || cell.isEmpty()) {
            continue;
          }
          BigDecimal number = new BigDecimal(cell.replace(',', '.')).stripTrailingZeros();
          String earlier =
              seen.size() < MAX_SPELLINGS ? seen.putIfAbsent(number, cell) : seen.get(number);
          if (earlier != null && !earlier.equals(cell)) {
            String name = columns.get(c).name();
            notes.accept(
                "column "
                    + name
                    + " stays text: it has both "
                    + Line.show(earlier)
                    + " and, on line "
                    + row.number()
                    + ", "
                    + Line.show(cell)
                    + " (--number)");
            columns.set(c, CsvColumn.text(name));
            irregular.remove(c);
          }
        }
      }
    }
    irregular
        .keySet()
        .forEach(
            c ->
                notes.accept(
                    "column "
                        + columns.get(c).name()
                        + " is read as numbers, which keeps their values but may not keep their trailing zeros or exponents (--text)"));
  }
}
