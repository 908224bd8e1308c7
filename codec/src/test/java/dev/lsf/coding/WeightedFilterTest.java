package dev.lsf.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import dev.lsf.ribbon.Groups;
import dev.lsf.ribbon.Ribbon;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightedFilterTest {
  private static final int KEYS = 400_000;

  /**
   * Each key has two queries: it is no member for the first, and the first keys are for the second.
   */
  @ParameterizedTest
  @CsvSource({"1,1,5000", "3,2,5000", "2,7,5000", "4,4,5000", "7,5,5000", "3,6,0"})
  void membersPassAndOthersHalveWithEachBit(int skipped, int length, int members) {
    Groups groups = new Groups();
    for (int key = 0; key < members; key++) {
      WeightedFilter.addMember(groups, Hashes.mix(key), skipped, length);
    }
    assertThat(groups.bits()).isEqualTo((long) members * length);
    WeightedFilter filter =
        new WeightedFilter(Workers.run(workers -> Ribbon.build(List.of(groups), 0, workers)));

    int[] passed = new int[KEYS];
    int passedFirst = 0;
    for (int key = 0; key < KEYS; key++) {
      int cursor = filter.test(Hashes.mix(key), 0, skipped);
      passedFirst += BitCursor.answer(cursor);
      passed[key] = BitCursor.answer(filter.test(Hashes.mix(key), cursor, length));
    }
    assertThat(IntStream.of(passed).limit(members).sum()).isEqualTo(members);
    assertThat(IntStream.of(passed).skip(members).sum())
        .isCloseTo((KEYS - members) >> length, withinPercentage(6));
    assertThat(passedFirst).isCloseTo(KEYS >> skipped, withinPercentage(6));
  }
}
