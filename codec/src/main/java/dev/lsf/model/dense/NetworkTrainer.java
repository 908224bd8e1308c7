package dev.lsf.model.dense;

import dev.lsf.io.Workers;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Trains one network. The learning rate falls linearly to zero. At 60 % of that schedule the
 * features that earn nothing are dropped, and from then on the forward pass uses rounded weights,
 * so that the network learns to live with them. If the total bits stop falling, the rest of the
 * schedule is hurried through.
 *
 * <p>A batch is always cut into the same shares, whose gradients are added in the same order, so
 * the result is the same on any number of threads.
 */
final class NetworkTrainer {
  private static final double QUANTISE_FROM = 0.6;
  private static final int ROUNDS = 40;
  private static final int PATIENCE = 5;
  private static final double LEAST_GAIN = 0.002;
  private static final int HURRY = 3;

  /** Examples are visited in runs of this many, which lie together in memory. */
  private static final int RUN = 16;

  /** The most batches whose rows are drawn ahead and given to the threads in one go. */
  private static final int BATCHES_AT_ONCE = 128;

  private final Kernel kernel;
  private final Workers workers;
  private final Examples examples;
  private final Recipe recipe;
  private final Random random;
  private final Adam adam;
  private final Backpropagation[] shares;
  private final int[] runs;
  private int nextRun;
  private int updates;

  private NetworkTrainer(
      Kernel kernel, Workers workers, Examples examples, Recipe recipe, long seed) {
    this.kernel = kernel;
    this.workers = workers;
    this.examples = examples;
    this.recipe = recipe;
    random = new Random(seed);
    adam = new Adam(kernel, examples, recipe.widths(), recipe.stepBits(examples), random);
    shares = new Backpropagation[recipe.shares()];
    for (int s = 0; s < shares.length; s++) {
      shares[s] = new Backpropagation(kernel, examples, adam.effective);
    }
    runs = IntStream.range(0, (examples.size() + RUN - 1) / RUN).toArray();
  }

  static Network train(
      Kernel kernel, Workers workers, Examples examples, Recipe recipe, long seed) {
    return new NetworkTrainer(kernel, workers, examples, recipe, seed).train();
  }

  private Network train() {
    workers.begin(recipe.stage(), ROUNDS);
    int batches = (int) Math.max(1, Math.round((double) recipe.visits() / ROUNDS / batchRows()));
    double best = Double.POSITIVE_INFINITY;
    int idleRounds = 0;
    for (int round = 0; round < ROUNDS; round++) {
      if (round == (int) (QUANTISE_FROM * ROUNDS) && !recipe.isHeat()) {
        new Ablation(kernel, examples, snapshot()).uselessInputs(workers).forEach(adam::drop);
      }
      if (idleRounds >= PATIENCE) {
        runRound(round, Math.max(1, batches / HURRY));
      } else {
        double total = runRound(round, batches) * examples.tableRows;
        if (!recipe.isHeat() && round < QUANTISE_FROM * ROUNDS) {
          total += (double) Byte.SIZE * snapshot().storedBytes();
          idleRounds = total < best * (1 - LEAST_GAIN) ? 0 : idleRounds + 1;
          best = Math.min(best, total);
        }
      }
      workers.advance(1);
    }
    return snapshot();
  }

  private Network snapshot() {
    return Network.quantise(adam.effective, recipe.stepBits(examples));
  }

  private int batchRows() {
    return shares.length * Backpropagation.ROWS;
  }

  /** Returns the mean surprisal of the rows visited. */
  private double runRound(int round, int batches) {
    double bits = 0;
    for (int done = 0; done < batches; done += BATCHES_AT_ONCE) {
      float[] rates = new float[Math.min(BATCHES_AT_ONCE, batches - done)];
      for (int b = 0; b < rates.length; b++) {
        double progress = (round + (done + b + 0.5) / batches) / ROUNDS;
        double schedule = Math.min(progress * ROUNDS, 1 - progress);
        rates[b] = (float) (recipe.rate() * schedule * Adam.startCorrection(++updates));
      }
      bits += runBatches(rates, round >= QUANTISE_FROM * ROUNDS);
    }
    return bits / batches / batchRows();
  }

  private double runBatches(float[] rates, boolean quantise) {
    int[] rows = drawRows(rates.length * batchRows());
    double[] bits = new double[shares.length];
    Lockstep lockstep =
        new Lockstep(
            2 * rates.length,
            shares.length,
            (phase, s) -> {
              workers.checkRunning();
              int batch = phase / 2;
              if (phase % 2 == 0) {
                int from = batch * batchRows() + s * Backpropagation.ROWS;
                bits[s] += shares[s].run(adam.effective, adam.transposed, rows, from);
              } else {
                adam.update(shares, s, rates[batch], quantise);
              }
            });
    int threads = Math.min(workers.threads(), shares.length);
    workers.map(threads, thread -> lockstep.work(thread * shares.length / threads));
    double sum = 0;
    for (double share : bits) {
      sum += share;
    }
    return sum;
  }

  private int[] drawRows(int count) {
    int[] rows = new int[count];
    for (int at = 0; at < count; at += RUN) {
      // One step of a Fisher-Yates shuffle, which starts again with each epoch.
      int pick = nextRun + random.nextInt(runs.length - nextRun);
      int run = runs[pick];
      runs[pick] = runs[nextRun];
      runs[nextRun] = run;
      nextRun = (nextRun + 1) % runs.length;
      for (int i = 0; i < RUN; i++) {
        rows[at + i] = (run * RUN + i) % examples.size();
      }
    }
    return rows;
  }
}
