package dev.lsf.parquet;

import dev.lsf.column.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a packed file, or a folder of them with the same columns and key. Thread-safe.
 *
 * <p>Pages and codecs are checked against their checksums when they are first needed, and kept in a
 * cache that all tables share. A damaged file gives an {@link IOException}, never a wrong value.
 */
public final class PackedTable implements Closeable {
  private final List<PackedFile> files;
  private final List<Field> fields;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Integer> key;
  private final List<Field> keyFields;
  private final List<Segment> segments;
  private final KeyIndex index;

  private PackedTable(List<PackedFile> files) throws IOException {
    this.files = files;
    this.fields = commonFields(files);
    fields.forEach(field -> positions.put(field.name(), positions.size()));
    this.key = files.get(0).manifest().key();
    this.keyFields =
        key.isEmpty() ? List.of(Fields.ROW_ID) : key.stream().map(fields::get).toList();
    this.segments = files.stream().flatMap(file -> file.segments().stream()).toList();
    this.index = new KeyIndex(segments);
  }

  /** Opens a file, or all {@code .parquet} files under a folder in the order of their names. */
  public static PackedTable open(Path path) throws IOException {
    List<PackedFile> files = new ArrayList<>();
    try {
      for (Path file : PackedFile.list(path)) {
        files.add(PackedFile.open(file));
      }
      if (files.isEmpty()) {
        throw new IOException("there are no .parquet files in " + path);
      }
      return new PackedTable(files);
    } catch (IOException | RuntimeException e) {
      closeAll(files);
      throw e;
    }
  }

  private static List<Field> commonFields(List<PackedFile> files) throws IOException {
    Manifest first = files.get(0).manifest();
    List<Field> common = new ArrayList<>(first.fields());
    for (PackedFile file : files) {
      List<Field> own = file.manifest().fields();
      if (!file.manifest().key().equals(first.key()) || !Fields.widen(common, own)) {
        throw new IOException(
            "%s and %s are not parts of one table: their columns or keys differ (%s against %s)"
                .formatted(files.get(0).input().path(), file.input().path(), first.fields(), own));
      }
    }
    return List.copyOf(common);
  }

  /** All columns, plain and learned, in the source's order. The row number is not one of them. */
  public List<Field> fields() {
    return fields;
  }

  /** The key's columns; empty if the key is the row number from 1. */
  public List<String> key() {
    return Fields.names(fields, key);
  }

  /** False only for a folder whose files' keys interleave; {@link #verify} then finds repeats. */
  public boolean isKeyKnownUnique() {
    return index.knownUnique();
  }

  public long rowCount() {
    return index.rowCount();
  }

  /**
   * The columns that codecs hold, in any of the files, and that other Parquet readers don't see.
   */
  public List<String> learnedColumns() {
    return Fields.names(
        fields,
        files.stream().flatMap(f -> f.manifest().learned().stream()).distinct().sorted().toList());
  }

  /** The query that the table was made from, if it is a single file made from one. */
  public Optional<String> query() {
    return Optional.ofNullable(files.size() == 1 ? files.get(0).manifest().query() : null);
  }

  /** What {@link Packer#property} recorded; for a folder, where all files agree. */
  public Map<String, String> properties() {
    Map<String, String> common = new TreeMap<>(files.get(0).manifest().properties());
    files.forEach(file -> common.entrySet().retainAll(file.manifest().properties().entrySet()));
    return Collections.unmodifiableMap(common);
  }

  /**
   * Looks one value up. The column's name matches exactly, or else in any letter case.
   *
   * @param key a value for each key column, or the row number; numbers and text are converted
   * @return null if the value is NULL, or if no row has the key
   * @throws IllegalArgumentException for an unknown column, or a key of the wrong length or type
   */
  public @Nullable Object get(String column, @Nullable Object... key) throws IOException {
    Integer position = positions.get(column);
    return get(position == null ? Fields.position(fields, column) : position, key);
  }

  /** Like {@link #get(String, Object...)}, for the column at this position of {@link #fields}. */
  public @Nullable Object get(int column, @Nullable Object... key) throws IOException {
    Objects.checkIndex(column, fields.size());
    if (key.length != keyFields.size()) {
      throw wrongKeyLength(key.length);
    }
    if (this.key.isEmpty() && key[0] instanceof Long rowNumber) {
      return index.get(column, rowNumber - 1);
    }
    List<@Nullable Object> given = Arrays.asList(key);
    return given.contains(null)
        ? null
        : index.get(column, index.find(Keys.coerce(keyFields, given)));
  }

  /** The rows whose keys lie in any of the ranges, each once. */
  public RowCursor scan(List<KeyRange> ranges) {
    return new RowCursor(
        index.pages(),
        ranges.stream()
            .map(range -> new KeyRange(bound(range.from()), bound(range.to())))
            .toList());
  }

  private List<Object> bound(List<Object> values) {
    if (values.size() > keyFields.size()) {
      throw wrongKeyLength(values.size());
    }
    return Keys.coerce(keyFields, values);
  }

  private IllegalArgumentException wrongKeyLength(int length) {
    return new IllegalArgumentException(
        "the key is (%s), but %s given"
            .formatted(
                String.join(", ", Fields.names(keyFields)),
                length == 1 ? "1 value was" : length + " values were"));
  }

  /** Every row, in order. Closing the source leaves the table open. */
  public RowSource rows() {
    return new TableSource(this, () -> {});
  }

  /** Writes all columns as an ordinary Parquet file, which replaces {@code out} atomically. */
  public void unpack(Path out) throws IOException {
    Segmenter segmenter = new Segmenter(rows(), List.of(), Segmenter.MAX_ROWS, (stage, done) -> {});
    try (ParquetOutput output = new ParquetOutput(out)) {
      for (SegmentData segment; (segment = segmenter.next()) != null; ) {
        List<Chunk> chunks = segment.encode();
        for (int column = 0; column < chunks.size(); column++) {
          output.writeColumn(fields.get(column), chunks.get(column));
        }
        output.endRowGroup(segment.rows());
      }
      output.finish(output.footer(fields, List.of()));
      output.publish();
    }
  }

  /** What each column takes, in the order of {@link #fields}. */
  public List<StoredColumn> stats() throws IOException {
    List<String> learned = learnedColumns();
    List<StoredColumn> stats = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      boolean isLearned = learned.contains(fields.get(column).name());
      stats.add(ColumnTotals.of(segments, fields, column, isLearned));
    }
    return stats;
  }

  /** Reads the files afresh: checks every checksum, decodes every row, and checks the keys. */
  public void verify() throws IOException {
    Optional<RepeatedKey> repeat = verify((stage, done) -> {});
    if (repeat.isPresent()) {
      throw index.repeated(repeat.get().first(), repeat.get().second());
    }
  }

  Optional<RepeatedKey> verify(Progress progress) throws IOException {
    for (PackedFile file : files) {
      file.reread();
    }
    return Verifier.verify(index, fields, progress);
  }

  @Override
  public void close() throws IOException {
    closeAll(files);
  }

  private static void closeAll(List<PackedFile> files) throws IOException {
    for (PackedFile file : files) {
      file.close();
    }
  }
}
