package dev.lsf.bench.codec;

import java.io.IOException;
import java.util.Objects;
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
import org.openjdk.jmh.annotations.Warmup;

/** A whole build on covertype from memory, on all cores. Ours includes training and verifying. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
public class BuildBenchmark {
  /** The folder with the table. */
  @Param("data")
  public String data = "";

  /** "sux4j", or our options. */
  @Param({"sux4j", "model=frequency", "model=tree"})
  public String contender = "";

  private @Nullable Covertype covertype;

  @Setup
  public void read() throws IOException {
    covertype = new Covertype(data);
  }

  @Benchmark
  public Object build() throws IOException {
    Covertype table = Objects.requireNonNull(covertype);
    return contender.equals("sux4j") ? table.sux4j() : table.compress(contender);
  }
}
