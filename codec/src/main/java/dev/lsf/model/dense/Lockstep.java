package dev.lsf.model.dense;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs phases one after another, and the tasks of a phase side by side. A phase of training lasts a
 * fraction of a millisecond, too short to wake a sleeping thread for, so threads spin for a while.
 * Any number of threads may call {@link #work}, at any time: one alone does it all.
 */
final class Lockstep {
  /** One task of one phase. */
  interface Task {
    void run(int phase, int index);
  }

  private static final int SPINS = 4000;
  private static final long NAP_NANOS = 50_000;

  private final int phases;
  private final int tasksPerPhase;
  private final Task task;

  /** For each task index, the first phase in which no thread has taken it. */
  private final AtomicIntegerArray untaken;

  private final AtomicInteger finished = new AtomicInteger();
  private volatile boolean failed;

  Lockstep(int phases, int tasksPerPhase, Task task) {
    this.phases = phases;
    this.tasksPerPhase = tasksPerPhase;
    this.task = task;
    untaken = new AtomicIntegerArray(tasksPerPhase);
  }

  /**
   * Runs tasks until all are finished, and returns how many this thread ran. In each phase it tries
   * the index {@code first} first, so that a task's data tends to stay in one core's cache.
   */
  int work(int first) {
    int ran = 0;
    for (int phase = 0; phase < phases && !failed; phase++) {
      for (int i = 0; i < tasksPerPhase; i++) {
        int index = (first + i) % tasksPerPhase;
        if (untaken.compareAndSet(index, phase, phase + 1)) {
          run(phase, index);
          ran++;
        }
      }
      awaitEndOf(phase);
    }
    return ran;
  }

  private void awaitEndOf(int phase) {
    for (int spins = 0; finished.get() < (phase + 1) * tasksPerPhase && !failed; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private void run(int phase, int index) {
    try {
      task.run(phase, index);
    } catch (RuntimeException | Error e) {
      failed = true;
      throw e;
    }
    finished.incrementAndGet();
  }
}
