package dev.lsf.bench.codec;

import dev.lsf.column.CompressedColumn;
import it.unimi.dsi.sux4j.mph.GV4CompressedFunction;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToLongFunction;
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

/** One look-up on covertype, by Sux4J and by each model, over the same keys in random order. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class LookupBenchmark {
  private static final int BATCH = 4096;

  /** The folder with the table. */
  @Param("data")
  public String data = "";

  /** "sux4j", or our options. */
  @Param({"sux4j", "model=frequency", "model=tree", "model=tree;use_key=false"})
  public String contender = "";

  private IntToLongFunction lookUp = index -> 0;
  private int size;
  private int next;

  @Setup
  public void build() throws IOException {
    Covertype covertype = new Covertype(data);
    Queries queries = new Queries(covertype.table());
    long[] keys = queries.keys();
    size = keys.length;
    if (contender.equals("sux4j")) {
      GV4CompressedFunction<Long> function = covertype.sux4j();
      lookUp = index -> function.getLong(keys[index]);
    } else {
      CompressedColumn column = covertype.compress(contender);
      lookUp =
          index -> column.get(keys[index], queries.at(index)) instanceof Long value ? value : -1;
    }
    for (int index = 0; index < size; index++) {
      if (lookUp.applyAsLong(index) != covertype.value(keys[index])) {
        throw new IllegalStateException(contender + " is wrong for key " + keys[index]);
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long lookUp() {
    next = next + BATCH > size ? 0 : next;
    long sum = 0;
    for (int index = next; index < next + BATCH; index++) {
      sum += lookUp.applyAsLong(index);
    }
    next += BATCH;
    return sum;
  }
}
