package dev.lsf.model.dense;

import dev.lsf.io.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the features of a network that save fewer bits than they take to store. */
final class Ablation {
  /** A feature is judged on at most this many of the rows in which it is not zero. */
  private static final int MAX_TRIALS = 1 << 14;

  /** After each so many, the trial ends if a gain is clear by three standard errors. */
  private static final int TRIALS_AT_ONCE = 256;

  private final Kernel kernel;
  private final Examples examples;
  private final Network network;
  private final int[][] trials;
  private final int[] occurrences;

  Ablation(Kernel kernel, Examples examples, Network network) {
    this.kernel = kernel;
    this.examples = examples;
    this.network = network;
    trials = new int[examples.features()][Math.min(MAX_TRIALS, examples.size())];
    occurrences = new int[examples.features()];
    for (int row = 0; row < examples.size(); row++) {
      int previous = -1;
      for (int e = examples.starts[row]; e < examples.starts[row + 1]; e++) {
        int feature = examples.featureOfInput[examples.entries.inputs[e]];
        if (feature != previous && occurrences[feature]++ < MAX_TRIALS) {
          trials[feature][occurrences[feature] - 1] = row;
        }
        previous = feature;
      }
    }
  }

  /** Returns all inputs of the features that don't pay. */
  IntStream uselessInputs(Workers workers) {
    List<Boolean> pays = workers.map(examples.features(), this::pays);
    return IntStream.range(0, examples.inputs).filter(i -> !pays.get(examples.featureOfInput[i]));
  }

  private boolean pays(int feature) {
    double cost = Byte.SIZE * examples.design.storedBytes(feature);
    for (int input = 0; input < examples.inputs; input++) {
      cost += examples.featureOfInput[input] == feature ? network.weightBits(input) : 0;
    }
    double costPerRow = cost * examples.size() / examples.tableRows / occurrences[feature];
    Scratch scratch = new Scratch();
    Softmax softmax = new Softmax(examples.classes);
    SparseRows without = new SparseRows(examples.inputs);
    double sum = 0;
    double squares = 0;
    for (int t = 1; t <= Math.min(MAX_TRIALS, occurrences[feature]); t++) {
      double gain = saving(feature, trials[feature][t - 1], without, scratch, softmax) - costPerRow;
      sum += gain;
      squares += gain * gain;
      // A feature may earn its keep in rare rows, so a loss is not believed early.
      if (t % TRIALS_AT_ONCE == 0 && sum > 3 * Math.sqrt(squares)) {
        break;
      }
    }
    return sum > 0;
  }

  private double saving(
      int feature, int row, SparseRows without, Scratch scratch, Softmax softmax) {
    SparseRows all = examples.entries;
    int from = examples.starts[row];
    int to = examples.starts[row + 1];
    int kept = 0;
    for (int e = from; e < to; e++) {
      if (examples.featureOfInput[all.inputs[e]] != feature) {
        without.set(kept++, all.inputs[e], all.values[e]);
      }
    }
    int label = examples.labels[row];
    softmax.weigh(network.scores(kernel, all, from, to, scratch), examples.classes);
    double with = softmax.probability(label);
    softmax.weigh(network.scores(kernel, without, 0, kept, scratch), examples.classes);
    return Bits.log2(with / softmax.probability(label));
  }
}
