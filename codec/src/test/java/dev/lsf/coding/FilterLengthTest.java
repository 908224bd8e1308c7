package dev.lsf.coding;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class FilterLengthTest {
  @Property(seed = "2")
  void noOtherLengthStoresFewerBits(
      @ForAll @LongRange(min = 1, max = 1L << 36) long a,
      @ForAll @LongRange(min = 1, max = 1L << 36) long b) {
    long likely = Math.max(a, b);
    long unlikely = Math.min(a, b);
    double best = FilterLength.bits(likely, unlikely, FilterLength.optimal(likely, unlikely));
    for (int length = 0; length <= FilterLength.MAX; length++) {
      assertThat(FilterLength.bits(likely, unlikely, length)).isGreaterThanOrEqualTo(best);
    }
  }

  @Example
  void aBitIsAddedAtEachDoublingOfTheOdds() {
    assertThat(FilterLength.optimal(199, 100)).isZero();
    assertThat(FilterLength.optimal(200, 100)).isEqualTo(1);
    assertThat(FilterLength.optimal(799, 100)).isEqualTo(2);
    assertThat(FilterLength.optimal(Long.MAX_VALUE, 1)).isEqualTo(FilterLength.MAX);
    assertThat(FilterLength.optimal(1, 0)).isEqualTo(FilterLength.MAX);
  }
}
