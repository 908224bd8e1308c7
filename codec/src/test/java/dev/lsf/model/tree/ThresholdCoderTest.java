package dev.lsf.model.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class ThresholdCoderTest {
  private static final long LIMIT = Split.Threshold.LIMIT;

  @Property(seed = "5", tries = 3000)
  void anyThresholdInAnyRangeComesBack(
      @ForAll @LongRange(min = -LIMIT, max = LIMIT) long a,
      @ForAll @LongRange(min = -LIMIT, max = LIMIT) long b,
      @ForAll @LongRange(min = -LIMIT, max = LIMIT) long c) {
    long[] sorted = LongStream.of(a, b, c).sorted().toArray();
    RangeEncoder out = new RangeEncoder();
    new ThresholdCoder().write(sorted[1], sorted[0], sorted[2], out);
    assertThat(new ThresholdCoder().read(sorted[0], sorted[2], new RangeDecoder(out.finish())))
        .isEqualTo(sorted[1]);
  }

  @Example
  void theRoundestNumberInAGapIsChosen() {
    assertThat(ThresholdCoder.roundest(100, 101)).isEqualTo(101);
    assertThat(ThresholdCoder.roundest(100, 200)).isEqualTo(128);
    assertThat(ThresholdCoder.roundest(-200, -100)).isEqualTo(-128);
    assertThat(ThresholdCoder.roundest(-1, 900)).isZero();
  }
}
