package dev.lsf.bench.h2;

import dev.lsf.cli.input.CsvFile;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The same statements on covertype as a plain table and with Cover_Type compressed by the tree.
 * Keys are uniformly random. {@code cacheMegabytes} is H2's page cache: 16 is its default, and 2048
 * holds the whole table, which leaves the least of H2's own work to hide the decoding behind.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx4g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init")
public class TwinBenchmark {
  /** The folder of covertype.csv.xz. */
  @Param("data")
  public String data;

  @Param({"16", "2048"})
  public int cacheMegabytes;

  @Param({"plain", "compressed"})
  public String table;

  /** Made once in a JVM, which spares most of the run's time under {@code -f 0}. */
  private static @Nullable Originals originals;

  private record Originals(Table rows, H2File plain, H2File compressed) {
    static Originals of(String folder) throws IOException, SQLException {
      Table rows = CsvFile.readTable(Path.of(folder, "covertype.csv.xz"));
      H2File plain = new H2File().install().load("covertype", rows);
      H2File compressed =
          plain.copy().run("CALL lsf_compress('covertype', 'Cover_Type', 'model=tree')");
      plain.deleteOnExit();
      compressed.deleteOnExit();
      return new Originals(rows, plain, compressed);
    }
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private Table rows;
  private H2File db;
  private long lastKey;
  private PreparedStatement select;
  private PreparedStatement get;
  private PreparedStatement scanOther;
  private PreparedStatement scanColumn;
  private PreparedStatement insert;
  private PreparedStatement update;

  /** Copies the table, and reads it once to fill the cache. */
  @Setup
  public void load() throws IOException, SQLException {
    if (originals == null) {
      originals = Originals.of(data);
    }
    rows = originals.rows();
    lastKey = rows.size();
    boolean compressed = table.equals("compressed");
    db = (compressed ? originals.compressed() : originals.plain()).copy();
    db.run("SET OPTIMIZE_REUSE_RESULTS 0", "SET CACHE_SIZE " + cacheMegabytes * 1024);
    select = prepare("SELECT Cover_Type FROM covertype WHERE ROW_ID = ?");
    // On the plain table lsf_get is measured as the query that it stands for.
    get = compressed ? prepare("SELECT lsf_get('covertype', ?)") : select;
    scanOther = prepare("SELECT SUM(Elevation) FROM covertype");
    scanColumn = prepare("SELECT SUM(Cover_Type) FROM covertype");
    insert = prepare("INSERT INTO covertype VALUES (?" + ", ?".repeat(rows.columns().size()) + ")");
    update = prepare("UPDATE covertype SET Elevation = ? WHERE ROW_ID = ?");
    scanOtherColumn();
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    return db.connection().prepareStatement(sql);
  }

  /** Deletes the database. */
  @TearDown
  public void close() throws IOException, SQLException {
    db.close();
  }

  /** Reads Cover_Type by key. */
  @Benchmark
  public String pointSelect() throws SQLException {
    select.setLong(1, 1L + random.nextInt(rows.size()));
    return first(select);
  }

  /** Reads Cover_Type by key with the function. */
  @Benchmark
  public String lsfGet() throws SQLException {
    get.setLong(1, 1L + random.nextInt(rows.size()));
    return first(get);
  }

  /** Sums a plain column. */
  @Benchmark
  public String scanOtherColumn() throws SQLException {
    return first(scanOther);
  }

  /** Sums Cover_Type. */
  @Benchmark
  public String scanTheColumn() throws SQLException {
    return first(scanColumn);
  }

  /** Inserts a copy of some row under a new key, and commits. */
  @Benchmark
  public int insert() throws SQLException {
    int row = random.nextInt(rows.size());
    insert.setLong(1, ++lastKey);
    for (int c = 0; c < rows.columns().size(); c++) {
      insert.setObject(c + 2, rows.get(row, c));
    }
    return insert.executeUpdate();
  }

  /** Changes the most important feature of one row, and commits. */
  @Benchmark
  public int update() throws SQLException {
    update.setInt(1, 2000 + random.nextInt(1500));
    update.setLong(2, 1L + random.nextInt(rows.size()));
    return update.executeUpdate();
  }

  private static String first(PreparedStatement query) throws SQLException {
    try (ResultSet result = query.executeQuery()) {
      result.next();
      return result.getString(1);
    }
  }
}
