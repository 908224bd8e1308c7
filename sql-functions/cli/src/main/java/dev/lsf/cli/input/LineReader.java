package dev.lsf.cli.input;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into records with FastCSV, within the limits, and words its errors for a user. */
final class LineReader implements Closeable {
  static final int MAX_COLUMNS = 16_384;
  static final int MAX_FIELD_CHARS = 16 << 20;
  static final int MAX_ROW_CHARS = 64 << 20;

  private final Collector collector;
  private final CsvReader<Line> parser;
  private final Iterator<Line> lines;

  /** Reads {@code text}, which begins below the dialect's skipped lines. */
  LineReader(Reader text, Dialect dialect) {
    collector = new Collector(dialect);
    parser =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            // No field begins with the second half of a surrogate pair, so that turns quoting off.
            .quoteCharacter(dialect.quotes() ? '"' : Character.MIN_LOW_SURROGATE)
            .commentCharacter(Character.MAX_LOW_SURROGATE)
            .trimWhitespacesAroundQuotes(true)
            .allowUnclosedQuote(false)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(MAX_FIELD_CHARS)
            .build(collector, text);
    lines = parser.iterator();
  }

  @Nullable Line next() throws IOException {
    try {
      return lines.hasNext() ? lines.next() : null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException(
          "line " + collector.number + ": " + explain(String.valueOf(e.getMessage())), e);
    }
  }

  private String explain(String problem) {
    String field = "field " + (collector.cells.size() + 1);
    String hint = "; if quotes are ordinary characters in this file, pass --no-quotes";
    if (problem.startsWith("Unclosed")) {
      return "unclosed quote in " + field + hint;
    } else if (problem.startsWith("Unexpected character")) {
      return "unclosed quote in " + field + ", or text after its closing quote" + hint;
    } else if (problem.contains("maximum buffer size")) {
      return field
          + " is longer than the limit of "
          + MAX_FIELD_CHARS
          + " characters, or has an unclosed quote";
    }
    return problem;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private static final class Collector extends CsvCallbackHandler<Line> {
    private final Dialect dialect;
    private List<@Nullable String> cells = new ArrayList<>();
    private long number;
    private long chars;
    private int quotedCells;

    Collector(Dialect dialect) {
      this.dialect = dialect;
    }

    @Override
    protected void beginRecord(long startingLine) {
      number = dialect.skip() + startingLine;
      cells = new ArrayList<>(cells.size());
      chars = 0;
      quotedCells = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      chars += length;
      if (cells.size() == MAX_COLUMNS) {
        throw new CsvParseException("more than the limit of " + MAX_COLUMNS + " columns");
      } else if (chars > MAX_ROW_CHARS) {
        throw new CsvParseException(
            "the row is longer than the limit of " + MAX_ROW_CHARS + " characters");
      }
      boolean padded =
          dialect.spaced() && !quoted && !cells.isEmpty() && length > 0 && buffer[offset] == ' ';
      int padding = padded ? 1 : 0;
      cells.add(
          length == padding && !quoted
              ? null
              : new String(buffer, offset + padding, length - padding));
      quotedCells += quoted ? 1 : 0;
    }

    @Override
    protected void setEmpty() {
      cells.add(null);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      throw new IllegalStateException("comments are turned off");
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected Line buildRecord() {
      return new Line(number, cells, quotedCells);
    }
  }
}
