package dev.lsf.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one build. The job runs in a pool of its own while the calling thread reports
 * progress, so a host's callback runs on the host's thread and cancels by throwing. No thread
 * outlives {@link #run}.
 */
public final class Workers {
  /** Rows in one task of {@link #mapChunks}. Fixed, so results don't depend on the thread count. */
  public static final int CHUNK = 1 << 15;

  private static final long REPORT_MILLIS = 50;

  /** Work on a range of rows. */
  public interface ChunkTask<T> {
    T run(int from, int to);
  }

  private record Stage(String name, long total, AtomicLong done) {}

  private final int threads;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Stage stage = new Stage("starting", 1, new AtomicLong());

  private Workers(int threads) {
    this.threads = threads;
  }

  /** Runs {@code job}, and rethrows the first thing that it or {@code progress} throws. */
  public static <T> T run(
      int threads, ObjDoubleConsumer<String> progress, Function<Workers, T> job) {
    Workers workers = new Workers(threads);
    ConcurrentLinkedQueue<Thread> started = new ConcurrentLinkedQueue<>();
    ForkJoinPool pool = new ForkJoinPool(threads, owner -> newThread(owner, started), null, false);
    CompletableFuture<T> result = new CompletableFuture<>();
    CountDownLatch ended = new CountDownLatch(1);
    try {
      pool.execute(
          () -> {
            workers.guard(() -> result.complete(job.apply(workers)));
            ended.countDown();
          });
      workers.guard(() -> workers.report(progress, ended));
    } finally {
      pool.shutdown();
      awaitEnd(pool, started);
    }
    Throwable thrown = workers.failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    return result.join();
  }

  /** Runs {@code job} on all cores, with no progress reports. */
  public static <T> T run(Function<Workers, T> job) {
    return run(Runtime.getRuntime().availableProcessors(), (name, fraction) -> {}, job);
  }

  public int threads() {
    return threads;
  }

  /** Begins a stage of {@code total} steps. */
  public void begin(String name, long total) {
    stage = new Stage(name, Math.max(1, total), new AtomicLong());
  }

  /** Counts finished steps, and stops the caller if the build has failed or was cancelled. */
  public void advance(long steps) {
    stage.done.addAndGet(steps);
    checkRunning();
  }

  /** Throws if the build has failed or was cancelled. Long loops call this. */
  public void checkRunning() {
    if (failure.get() != null) {
      throw new CancellationException();
    }
  }

  /** Computes {@code task(0)} to {@code task(count - 1)} in parallel. Calls may nest. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<CompletableFuture<T>> results = new ArrayList<>(count);
    List<ForkJoinTask<?>> tasks = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int index = i;
      CompletableFuture<T> result = new CompletableFuture<>();
      results.add(result);
      tasks.add(ForkJoinTask.adapt(() -> guard(() -> result.complete(task.apply(index)))));
    }
    ForkJoinTask.invokeAll(tasks);
    checkRunning();
    return results.stream().map(CompletableFuture::join).toList();
  }

  /**
   * Cuts {@code rows} into ranges of {@link #CHUNK}, works on them in parallel, and counts them.
   */
  public <T> List<T> mapChunks(int rows, ChunkTask<T> task) {
    return map(
        (int) ((rows + (CHUNK - 1L)) / CHUNK),
        chunk -> {
          int from = chunk * CHUNK;
          int to = from + Math.min(CHUNK, rows - from);
          T result = task.run(from, to);
          advance(to - from);
          return result;
        });
  }

  private void guard(Runnable work) {
    if (failure.get() == null) {
      try {
        work.run();
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      }
    }
  }

  private void report(ObjDoubleConsumer<String> progress, CountDownLatch ended) {
    try {
      do {
        Stage now = stage;
        progress.accept(now.name, Math.min(1, now.done.doubleValue() / now.total));
      } while (!ended.await(REPORT_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the build was interrupted");
    }
  }

  private static ForkJoinWorkerThread newThread(
      ForkJoinPool pool, ConcurrentLinkedQueue<Thread> started) {
    ForkJoinWorkerThread thread = new ForkJoinWorkerThread(pool) {};
    thread.setName("lsf-build");
    started.add(thread);
    return thread;
  }

  private static void awaitEnd(ForkJoinPool pool, Iterable<Thread> started) {
    boolean interrupted = false;
    for (boolean ended = false; !ended; ) {
      try {
        for (Thread thread : started) {
          thread.join();
        }
        ended = pool.awaitTermination(REPORT_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
