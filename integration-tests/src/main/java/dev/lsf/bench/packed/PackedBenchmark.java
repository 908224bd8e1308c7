package dev.lsf.bench.packed;

import dev.lsf.calcite.LsfCalcite;
import dev.lsf.parquet.PackedTable;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.sux4j.mph.GV4CompressedFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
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
import org.openjdk.jmh.infra.Blackhole;

/**
 * Warm look-ups of random rows, and scans, on a packed file and its {@code --plain} twin. Both are
 * given, because packing them anew for each fork would take longer than the measurements.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls setUp.
public class PackedBenchmark {
  /** A file with one learned column, whose key is the row number. */
  @Param("packed.parquet")
  public String packed;

  @Param("plain.parquet")
  public String plain;

  private final SplittableRandom random = new SplittableRandom(1);
  private PackedTable table;
  private String column;
  private Connection onPacked;
  private Connection onPlain;
  private PreparedStatement get;
  private PreparedStatement select;

  /** The peer, which is built only for its own benchmark. */
  @State(Scope.Benchmark)
  public static class Peer {
    private GV4CompressedFunction<Long> function;

    @Setup
    public void build(PackedBenchmark files) throws IOException {
      Map<@Nullable Object, Integer> codes = new HashMap<>();
      LongArrayList values = new LongArrayList();
      for (long row = 1; row <= files.table.rowCount(); row++) {
        values.add(
            (long)
                codes.computeIfAbsent(files.table.get(files.column, row), value -> codes.size()));
      }
      function =
          new GV4CompressedFunction.Builder<Long>()
              .keys(LongArrayList.toList(LongStream.rangeClosed(1, values.size())))
              .values(values)
              .transform(TransformationStrategies.rawFixedLong())
              .build();
    }
  }

  @Setup
  public void setUp() throws IOException, SQLException {
    table = PackedTable.open(Path.of(packed));
    column = table.learnedColumns().get(0);
    onPacked = LsfCalcite.connect(Path.of(packed));
    onPlain = LsfCalcite.connect(Path.of(plain));
    get = onPacked.prepareStatement("SELECT lsf_get('" + name(packed) + "', ?)");
    select =
        onPlain.prepareStatement(
            "SELECT \"%s\" FROM \"%s\" WHERE row_id = ?".formatted(column, name(plain)));
  }

  @TearDown
  public void tearDown() throws IOException, SQLException {
    table.close();
    onPacked.close();
    onPlain.close();
  }

  private static String name(String file) {
    return Path.of(file).getFileName().toString().replaceFirst("\\.parquet$", "");
  }

  private long anyRow() {
    return 1L + random.nextInt((int) table.rowCount());
  }

  @Benchmark
  public long lookUpGv4(Peer peer) {
    return peer.function.getLong(anyRow());
  }

  @Benchmark
  public @Nullable Object lookUpJava() throws IOException {
    return table.get(column, anyRow());
  }

  @Benchmark
  @Warmup(iterations = 8, time = 1)
  public String sqlGetPacked() throws SQLException {
    return fetch(get);
  }

  @Benchmark
  @Warmup(iterations = 8, time = 1)
  public String sqlSelectPlain() throws SQLException {
    return fetch(select);
  }

  private String fetch(PreparedStatement statement) throws SQLException {
    statement.setLong(1, anyRow());
    try (ResultSet result = statement.executeQuery()) {
      if (!result.next()) {
        throw new IllegalStateException("the files do not have the same rows");
      }
      return result.getString(1);
    }
  }

  @Benchmark
  public void scanPacked(Blackhole sink) throws SQLException {
    scan(onPacked, packed, sink);
  }

  @Benchmark
  public void scanPlain(Blackhole sink) throws SQLException {
    scan(onPlain, plain, sink);
  }

  private static void scan(Connection connection, String file, Blackhole sink) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM \"" + name(file) + "\"")) {
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        for (int i = 1; i <= columns; i++) {
          sink.consume(result.getObject(i));
        }
      }
    }
  }
}
