package dev.lsf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private final Set<Thread> used = ConcurrentHashMap.newKeySet();

  @Test
  void nestedResultsKeepTheirOrder() {
    List<List<Integer>> results =
        Workers.run(workers -> workers.map(3, i -> workers.map(2, j -> 10 * i + j)));
    assertThat(results).containsExactly(List.of(0, 1), List.of(10, 11), List.of(20, 21));
  }

  @Test
  void aTasksOwnExceptionReachesTheCallerAndStopsTheOthers() {
    RuntimeException failure = new IllegalArgumentException("the cause");
    assertThatThrownBy(
            () ->
                Workers.run(
                    3,
                    (stage, fraction) -> {},
                    workers ->
                        workers.map(
                            3,
                            i -> {
                              if (i == 1) {
                                throw failure;
                              }
                              return spin(workers);
                            })))
        .isSameAs(failure);
    assertThat(used).noneMatch(Thread::isAlive);
  }

  @Test
  void progressRunsOnTheCallersThreadAndCancelsByThrowing() {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                Workers.run(
                    2,
                    (stage, fraction) -> {
                      assertThat(Thread.currentThread()).isSameAs(caller);
                      if (!used.isEmpty()) {
                        throw new IllegalStateException("stop");
                      }
                    },
                    this::spin))
        .hasMessage("stop");
    assertThat(used).noneMatch(Thread::isAlive);
  }

  @Test
  void anInterruptCancelsAndIsKept() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Workers.run(this::spin)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private int spin(Workers workers) {
    used.add(Thread.currentThread());
    while (true) {
      workers.checkRunning();
      Thread.onSpinWait();
    }
  }
}
