package dev.lsf.model.dense;

import dev.lsf.io.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits {@link NaiveBayes} in one pass of counting. Features that repeat each other make that model
 * overconfident, so it then takes them one by one, best first, and keeps only those that pay.
 */
final class BayesTrainer {
  /** Features are judged on this many scores: rows times labels. */
  private static final int JUDGED_SCORES = 1 << 16;

  private static final int LEAST_JUDGED_ROWS = 1 << 10;
  private static final double LEAST_VARIANCE = 1e-9;
  private static final double SMOOTHING = 0.5;

  private final Examples examples;
  private final int classes;
  private final int stepBits;
  private final int judgedRows;
  private final double[] classCounts;
  private final int[][] offsets;
  private final long[][] centres;

  /** What each feature adds to the priors: the log probability that none of its inputs is hot. */
  private final double[][] baselines;

  private BayesTrainer(Examples examples) {
    this.examples = examples;
    classes = examples.classes;
    // Half the bits of the row count is about the precision that the estimates have.
    stepBits =
        Math.max(2, Math.min(NaiveBayes.MAX_STEP_BITS, (int) Bits.log2(examples.size()) / 2 - 3));
    judgedRows = Math.min(examples.size(), Math.max(LEAST_JUDGED_ROWS, JUDGED_SCORES / classes));
    classCounts = new double[classes];
    offsets = new int[examples.inputs][classes];
    centres = new long[examples.inputs][0];
    baselines = new double[examples.features()][classes];
  }

  static NaiveBayes train(Examples examples, Workers workers) {
    BayesTrainer trainer = new BayesTrainer(examples);
    trainer.estimate();
    return trainer.model(trainer.choose(workers));
  }

  private void estimate() {
    double[][] counts = new double[examples.inputs][classes];
    double[][] sums = new double[examples.inputs][classes];
    double[][] squares = new double[examples.inputs][classes];
    for (int row = 0; row < examples.size(); row++) {
      int label = examples.labels[row];
      classCounts[label]++;
      for (int e = examples.starts[row]; e < examples.starts[row + 1]; e++) {
        int input = examples.entries.inputs[e];
        double x = examples.entries.values[e];
        counts[input][label]++;
        sums[input][label] += x;
        squares[input][label] += x * x;
      }
    }
    boolean[] numbers = examples.design.numbers();
    for (int input = 0; input < numbers.length; input++) {
      if (numbers[input]) {
        fitNormals(input, counts[input], sums[input], squares[input]);
      }
    }
    for (int feature = 0; feature < baselines.length; feature++) {
      fitCategories(feature, inputsOf(feature).filter(i -> !numbers[i]).toArray(), counts);
    }
  }

  private IntStream inputsOf(int feature) {
    return IntStream.range(0, examples.inputs).filter(i -> examples.featureOfInput[i] == feature);
  }

  private void fitNormals(int input, double[] counts, double[] sums, double[] squares) {
    double[] scatter = new double[classes];
    double allScatter = 0;
    double all = 1;
    for (int label = 0; label < classes; label++) {
      scatter[label] = squares[label] - sums[label] * sums[label] / Math.max(1, counts[label]);
      allScatter += scatter[label];
      all += counts[label];
    }
    centres[input] = new long[classes];
    for (int label = 0; label < classes; label++) {
      // One imagined row with the pooled variance steadies a rare label's.
      double variance = (scatter[label] + allScatter / all) / (counts[label] + 1);
      double slope = Math.sqrt(Bits.LOG2_E / 2 / Math.max(LEAST_VARIANCE, variance));
      offsets[input][label] = level(Bits.log2(slope));
      double storedSlope = StrictMath.pow(2, Math.scalb((double) offsets[input][label], -stepBits));
      double mean = sums[label] / Math.max(1, counts[label]);
      centres[input][label] = Math.round(Math.scalb(storedSlope * mean, stepBits));
    }
  }

  private void fitCategories(int feature, int[] inputs, double[][] counts) {
    for (int label = 0; label < classes; label++) {
      double others = classCounts[label] + SMOOTHING;
      for (int input : inputs) {
        others -= counts[input][label];
      }
      double all = classCounts[label] + SMOOTHING * (inputs.length + 1);
      baselines[feature][label] = Bits.log2(others / all);
      for (int input : inputs) {
        offsets[input][label] = level(Bits.log2((counts[input][label] + SMOOTHING) / others));
      }
    }
  }

  private int level(double value) {
    long level = Math.round(Math.scalb(value, stepBits));
    return (int) Math.max(-LevelCoder.MAX_LEVEL, Math.min(LevelCoder.MAX_LEVEL, level));
  }

  /** Returns whether each feature is kept. */
  private boolean[] choose(Workers workers) {
    boolean[] kept = new boolean[baselines.length];
    Arrays.fill(kept, true);
    NaiveBayes whole = model(kept);
    Arrays.fill(kept, false);
    float[][] priors = new float[judgedRows][classes];
    for (float[] row : priors) {
      for (int label = 0; label < classes; label++) {
        row[label] = (float) prior(label);
      }
    }
    List<Double> alone =
        workers.map(kept.length, f -> bits(with(whole, f, priors)) + storedBits(f));
    float[][] scores = priors;
    double bits = bits(scores);
    for (int feature :
        IntStream.range(0, kept.length).boxed().sorted(Comparator.comparing(alone::get)).toList()) {
      workers.checkRunning();
      float[][] more = with(whole, feature, scores);
      double bitsWith = bits(more);
      if (bitsWith + storedBits(feature) < bits) {
        kept[feature] = true;
        scores = more;
        bits = bitsWith;
      }
    }
    return kept;
  }

  private float[][] with(NaiveBayes whole, int feature, float[][] scores) {
    float[][] more = new float[judgedRows][classes];
    for (int row = 0; row < judgedRows; row++) {
      for (int label = 0; label < classes; label++) {
        more[row][label] = scores[row][label] + (float) baselines[feature][label];
      }
      for (int e = examples.starts[row]; e < examples.starts[row + 1]; e++) {
        int input = examples.entries.inputs[e];
        if (examples.featureOfInput[input] == feature) {
          whole.addTerms(input, examples.entries.values[e], more[row], more[row]);
        }
      }
    }
    return more;
  }

  /** The surprisal of the whole table, going by the judged rows. */
  private double bits(float[][] scores) {
    Softmax softmax = new Softmax(classes);
    Bits.Sum sum = new Bits.Sum();
    for (int row = 0; row < judgedRows; row++) {
      softmax.weigh(scores[row], classes);
      sum.add(softmax.probability(examples.labels[row]));
    }
    return sum.bits() * examples.tableRows / judgedRows;
  }

  private double storedBits(int feature) {
    return Byte.SIZE * examples.design.storedBytes(feature)
        + inputsOf(feature).map(i -> (classes + centres[i].length) * (stepBits + 4)).sum();
  }

  private double prior(int label) {
    return Bits.log2((classCounts[label] + SMOOTHING) * classes / examples.size());
  }

  private NaiveBayes model(boolean[] kept) {
    int[] inputs =
        IntStream.range(0, examples.inputs).filter(i -> kept[examples.featureOfInput[i]]).toArray();
    int[][] keptOffsets = new int[inputs.length + 1][classes];
    for (int i = 0; i < inputs.length; i++) {
      keptOffsets[i] = offsets[inputs[i]];
    }
    for (int label = 0; label < classes; label++) {
      double prior = prior(label);
      for (int feature = 0; feature < kept.length; feature++) {
        prior += kept[feature] ? baselines[feature][label] : 0;
      }
      keptOffsets[inputs.length][label] = level(prior);
    }
    return new NaiveBayes(
        examples.design.retain(i -> kept[examples.featureOfInput[i]]),
        stepBits,
        keptOffsets,
        Arrays.stream(inputs).mapToObj(i -> centres[i]).toArray(long[][]::new));
  }
}
