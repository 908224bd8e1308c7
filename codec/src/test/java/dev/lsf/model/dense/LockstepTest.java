package dev.lsf.model.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.io.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockstepTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void eachTaskRunsOnceAndAfterAllOfThePhaseBefore(int threads) {
    AtomicInteger done = new AtomicInteger();
    int[] runs = new int[200 * 4];
    Lockstep lockstep =
        new Lockstep(
            200,
            4,
            (phase, index) -> {
              runs[4 * phase + index]++;
              assertThat(done.getAndIncrement() / 4).isEqualTo(phase);
            });
    assertThat(work(lockstep, threads).stream().mapToInt(Integer::intValue).sum())
        .isEqualTo(runs.length);
    assertThat(runs).containsOnly(1);
  }

  @Test
  void aFailureLeavesNoThreadWaiting() {
    Lockstep lockstep =
        new Lockstep(
            100,
            4,
            (phase, index) -> {
              if (phase == 50 && index == 2) {
                throw new IllegalStateException("broken");
              }
            });
    assertThatThrownBy(() -> work(lockstep, 3)).hasMessage("broken");
  }

  private static List<Integer> work(Lockstep lockstep, int threads) {
    return Workers.run(
        threads, (stage, fraction) -> {}, workers -> workers.map(threads, lockstep::work));
  }
}
