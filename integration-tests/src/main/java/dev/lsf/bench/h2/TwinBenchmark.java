package dev.lsf.bench.h2;

import dev.lsf.cli.input.CsvFile;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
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
 * The same statements on covertype as a plain table and with Cover_Type compressed by the tree. The
 * two take short turns, so that a busy machine or heap slows both alike: the result is {@code
 * compressedMicros} over {@code plainMicros}.
 *
 * <p>{@code cacheMegabytes} is H2's page cache: 16 is its default, and 2048 holds the whole table,
 * which leaves the least of H2's own work to hide the decoding behind.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx6g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 3)
@SuppressWarnings("NullAway.Init")
public class TwinBenchmark {
  private static final int TURN = 1000;

  /** The folder of covertype.csv.xz. */
  @Param("data")
  public String data;

  @Param({"16", "2048"})
  public int cacheMegabytes;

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

  /** What JMH adds up beside its own score, which is for a turn of both tables. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public double plainMicros;
    public double compressedMicros;
    public long statements;

    /** Starts an iteration. */
    @Setup(Level.Iteration)
    public void clear() {
      plainMicros = 0;
      compressedMicros = 0;
      statements = 0;
    }
  }

  private interface Work {
    long run(Twin twin) throws SQLException;
  }

  private Twin plain;
  private Twin compressed;

  /** Copies the tables, and reads them once to fill the caches. */
  @Setup
  public void load() throws IOException, SQLException {
    if (originals == null) {
      originals = Originals.of(data);
    }
    plain = new Twin(originals.rows(), originals.plain().copy(), cacheMegabytes);
    compressed = new Twin(originals.rows(), originals.compressed().copy(), cacheMegabytes);
    takeTurns(Twin::scanOtherColumn, 1, new Times());
  }

  /** Deletes the databases. */
  @TearDown
  public void close() throws IOException, SQLException {
    plain.db().close();
    compressed.db().close();
  }

  /** Reads Cover_Type by key. */
  @Benchmark
  public void pointSelect(Times times) throws SQLException {
    takeTurns(Twin::pointSelect, TURN, times);
  }

  /** Reads Cover_Type by key with the function. */
  @Benchmark
  public void lsfGet(Times times) throws SQLException {
    takeTurns(Twin::lsfGet, TURN, times);
  }

  /** Sums a plain column. */
  @Benchmark
  public void scanOtherColumn(Times times) throws SQLException {
    takeTurns(Twin::scanOtherColumn, 1, times);
  }

  /** Sums Cover_Type. */
  @Benchmark
  public void scanTheColumn(Times times) throws SQLException {
    takeTurns(Twin::scanTheColumn, 1, times);
  }

  /** Inserts rows. */
  @Benchmark
  public void insert(Times times) throws SQLException {
    takeTurns(Twin::insert, TURN, times);
  }

  /** Updates a feature. */
  @Benchmark
  public void update(Times times) throws SQLException {
    takeTurns(Twin::update, TURN, times);
  }

  private void takeTurns(Work work, int statements, Times times) throws SQLException {
    long start = System.nanoTime();
    long expected = repeat(work, statements, plain);
    long middle = System.nanoTime();
    long actual = repeat(work, statements, compressed);
    times.compressedMicros += (System.nanoTime() - middle) / 1e3;
    times.plainMicros += (middle - start) / 1e3;
    times.statements += statements;
    if (actual != expected) {
      throw new IllegalStateException("the compressed table gives other results");
    }
  }

  private static long repeat(Work work, int statements, Twin twin) throws SQLException {
    long sum = 0;
    for (int i = 0; i < statements; i++) {
      sum += work.run(twin);
    }
    return sum;
  }
}
