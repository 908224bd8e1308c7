package dev.lsf.bench.dense;

import static dev.lsf.bench.dense.CovertypeBenchmark.BATCH;

import dev.lsf.column.CompressedColumn;
import dev.lsf.data.Row;
import dev.lsf.data.Table;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.sux4j.mph.GV4CompressedFunction;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One look-up on gauss by Sux4J and by naive Bayes, over the same random keys. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class GaussBenchmark {
  private static final int QUERIES = 1 << 21;

  @Param("10000000")
  public int rows;

  /** "sux4j", whose time doesn't depend on sigma, or sigma for naive Bayes. */
  @Param({"sux4j", "0.25", "0.5", "0.75", "1"})
  public String contender = "";

  private IntToLongFunction lookUp = index -> 0;
  private int next;

  /** A cursor over the queries' one feature. */
  private static final class Point implements Row {
    double x;

    Row at(double value) {
      x = value;
      return this;
    }

    @Override
    public Object get(int column) {
      return x;
    }

    @Override
    public double getDouble(int column) {
      return x;
    }
  }

  @Setup
  public void build() throws IOException {
    boolean peer = contender.equals("sux4j");
    Table table = Gauss.table(rows, peer ? 1 : Double.parseDouble(contender));
    long[] keys = new Random(1).longs(QUERIES, 1, rows + 1L).toArray();
    if (peer) {
      LongArrayList all = LongArrayList.toList(LongStream.rangeClosed(1, rows));
      GV4CompressedFunction<Long> function =
          new GV4CompressedFunction.Builder<Long>()
              .keys(all)
              .values(LongArrayList.toList(all.longStream().map(key -> row(table, key).getLong(1))))
              .transform(TransformationStrategies.rawFixedLong())
              .build();
      lookUp = i -> function.getLong(keys[i]);
    } else {
      CompressedColumn column = Gauss.builder(table, "bayes").build();
      double[] xs = LongStream.of(keys).mapToDouble(key -> row(table, key).getDouble(0)).toArray();
      Point point = new Point();
      lookUp = i -> column.get(keys[i], point.at(xs[i])) instanceof Long value ? value : -1;
    }
    for (int i = 0; i < QUERIES; i++) {
      if (lookUp.applyAsLong(i) != row(table, keys[i]).getLong(1)) {
        throw new IllegalStateException(contender + " is wrong for key " + keys[i]);
      }
    }
  }

  private static Row row(Table table, long key) {
    return table.row((int) key - 1);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long lookUp() {
    next = (next + BATCH) % QUERIES;
    return CovertypeBenchmark.sum(next, lookUp);
  }
}
