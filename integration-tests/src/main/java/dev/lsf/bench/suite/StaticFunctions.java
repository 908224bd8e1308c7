package dev.lsf.bench.suite;

import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import dev.lsf.ribbon.Groups;
import dev.lsf.ribbon.Ribbon;
import it.unimi.dsi.bits.LongArrayBitVector;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.sux4j.mph.GV3CompressedFunction;
import it.unimi.dsi.sux4j.mph.GV4CompressedFunction;
import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The peers that find a row's code in constant time, and use no features. */
final class StaticFunctions {
  private StaticFunctions() {}

  static Store gv3(Workload workload) throws IOException {
    var function =
        new GV3CompressedFunction.Builder<Long>()
            .keys(keys(workload))
            .values(codes(workload))
            .transform(TransformationStrategies.rawFixedLong())
            .build();
    return store(workload, function.numBits(), row -> (int) function.getLong(row + 1L));
  }

  static Store gv4(Workload workload) throws IOException {
    var function =
        new GV4CompressedFunction.Builder<Long>()
            .keys(keys(workload))
            .values(codes(workload))
            .transform(TransformationStrategies.rawFixedLong())
            .build();
    return store(workload, function.numBits(), row -> (int) function.getLong(row + 1L));
  }

  private static LongList keys(Workload workload) {
    return LongArrayList.toList(LongStream.rangeClosed(1, workload.rows()));
  }

  private static LongList codes(Workload workload) {
    return LongArrayList.toList(IntStream.range(0, workload.rows()).mapToLong(workload::code));
  }

  /** Our ribbon with the same number of bits for every key: plain BuRR. */
  static Store fixedRibbon(Workload workload) {
    int width = workload.width();
    int mask = (1 << width) - 1;
    int group = (1 << Ribbon.PLANES) - 1;
    Groups groups = new Groups();
    for (int row = 0; row < workload.rows(); row++) {
      for (int shift = 0; shift < width; shift += Ribbon.PLANES) {
        groups.add(
            Hashes.mix(row + 1L),
            shift / Ribbon.PLANES,
            (mask >>> shift) & group,
            (workload.code(row) >>> shift) & group);
      }
    }
    Ribbon ribbon = Workers.run(workers -> Ribbon.build(List.of(groups), 0, workers));
    ByteWriter stored = new ByteWriter();
    ribbon.write(stored);
    return store(
        workload,
        8L * stored.size(),
        row -> {
          long hash = Hashes.mix(row + 1L);
          int code = 0;
          for (int shift = 0; shift < width; shift += Ribbon.PLANES) {
            code |= ribbon.get(hash, shift / Ribbon.PLANES) << shift;
          }
          return code & mask;
        });
  }

  /** An array: it serves only keys that are row numbers. */
  static Store bitPacked(Workload workload) {
    int width = workload.width();
    LongArrayBitVector bits = LongArrayBitVector.getInstance((long) width * workload.rows());
    for (int row = 0; row < workload.rows(); row++) {
      bits.append(workload.code(row), width);
    }
    return store(
        workload,
        bits.length(),
        row -> width == 0 ? 0 : (int) bits.getLong((long) row * width, (row + 1L) * width));
  }

  private static Store store(Workload workload, long bits, IntUnaryOperator lookUp) {
    return workload.peer((bits + 7) / 8, lookUp, lookUp);
  }
}
