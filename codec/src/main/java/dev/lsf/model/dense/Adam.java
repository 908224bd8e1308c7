package dev.lsf.model.dense;

import java.util.Arrays;
import java.util.Random;

/**
 * The weights in training, moved by Adam down the gradient of the total bits: the surprisal, and
 * log(w² + 4·step²) for storing each weight w. Disjoint slices may be updated side by side.
 */
final class Adam {
  private static final float MEAN_DECAY = 0.85f;
  private static final float SQUARE_DECAY = 0.99f;

  /** Above the true cost of a weight's magnitude, since fewer weights also help the coder. */
  private static final float PENALTY_BITS = 2;

  /** Inputs have a fixed scale, and the first layer must grow steep to resolve their detail. */
  private static final float FIRST_LAYER_BOOST = 2.5f;

  private static final double INITIAL_GAIN = 1.5;

  /** Keeps the moments of an idle weight from decaying into subnormal floats, which are slow. */
  private static final float TINY = 1e-12f;

  /** The weights that the forward pass uses: rounded, once quantisation has begun. */
  final Layer[] effective;

  /** {@link #effective} for the backward pass. */
  final Layer[] transposed;

  private final Kernel kernel;
  private final Layer[] weights;
  private final Layer[] means;
  private final Layer[] squares;
  private final boolean[] dropped;
  private final float step;
  private final float penalty;

  /**
   * How much a weight's steps grow with its size. A logistic regression has no product of layers to
   * become steep with, so a sharp boundary needs weights in the hundreds.
   */
  private final float relativeRate;

  Adam(Kernel kernel, Examples examples, int[] hidden, int stepBits, Random random) {
    this.kernel = kernel;
    step = Math.scalb(1f, -stepBits);
    penalty = PENALTY_BITS / examples.tableRows;
    relativeRate = hidden.length == 0 ? 1 : 0;
    dropped = new boolean[examples.inputs + 1];
    weights = new Layer[hidden.length + 1];
    transposed = new Layer[weights.length];
    for (int l = 0; l < weights.length; l++) {
      int inputs = l == 0 ? examples.inputs : hidden[l - 1];
      weights[l] = new Layer(inputs, l < hidden.length ? hidden[l] : examples.classes);
      transposed[l] = new Layer(l == 0 ? 0 : weights[l].outputs, inputs);
      if (hidden.length > 0) {
        randomise(weights[l], l == 0 ? examples.meanEntries() : inputs, random);
      }
    }
    effective = Layer.shapedLike(weights);
    means = Layer.shapedLike(weights);
    squares = Layer.shapedLike(weights);
    for (int l = 0; l < weights.length; l++) {
      for (int i = 0; i <= weights[l].inputs; i++) {
        publish(l, i, false);
      }
    }
  }

  private static void randomise(Layer layer, double liveInputs, Random random) {
    double deviation = INITIAL_GAIN / Math.sqrt(Math.max(1, liveInputs));
    for (int i = 0; i < layer.inputs; i++) {
      for (int j = 0; j < layer.outputs; j++) {
        layer.rows[i][j] = (float) (random.nextGaussian() * deviation);
      }
    }
  }

  /** The factor that undoes the moments' start at zero, in the update numbered from 1. */
  static double startCorrection(int update) {
    return Math.sqrt(1 - StrictMath.pow(SQUARE_DECAY, update))
        / (1 - StrictMath.pow(MEAN_DECAY, update));
  }

  /** Holds the weights of an input of the first layer at zero from now on. */
  void drop(int input) {
    dropped[input] = true;
    Arrays.fill(weights[0].rows[input], 0);
    publish(0, input, false);
  }

  /** Updates one slice of each layer's rows. There are as many slices as shares of the batch. */
  void update(Backpropagation[] shares, int slice, float rate, boolean round) {
    for (int l = 0; l < weights.length; l++) {
      int rows = weights[l].inputs + 1;
      for (int i = rows * slice / shares.length; i < rows * (slice + 1) / shares.length; i++) {
        if (l > 0 || !dropped[i]) {
          updateRow(shares, l, i, l == 0 ? rate * FIRST_LAYER_BOOST : rate);
          publish(l, i, round);
        }
      }
    }
  }

  private void updateRow(Backpropagation[] shares, int l, int i, float rate) {
    int width = weights[l].outputs;
    float[] gradient = shares[0].gradient[l].rows[i];
    for (int s = 1; s < shares.length; s++) {
      kernel.addScaled(gradient, shares[s].gradient[l].rows[i], 1, width);
    }
    float[] w = weights[l].rows[i];
    addPenalty(gradient, w, width, 1f / (shares.length * Backpropagation.ROWS));
    track(means[l].rows[i], squares[l].rows[i], gradient, width);
    move(w, means[l].rows[i], squares[l].rows[i], width, rate);
  }

  // Three short loops, because the JIT doesn't vectorize one long one.

  private void addPenalty(float[] gradient, float[] w, int width, float scale) {
    float floor = 4 * step * step;
    float strength = penalty;
    for (int j = 0; j < width; j++) {
      gradient[j] = gradient[j] * scale + strength * w[j] / (w[j] * w[j] + floor) + TINY;
    }
  }

  private static void track(float[] mean, float[] square, float[] gradient, int width) {
    for (int j = 0; j < width; j++) {
      mean[j] = MEAN_DECAY * mean[j] + (1 - MEAN_DECAY) * gradient[j];
      square[j] = SQUARE_DECAY * square[j] + (1 - SQUARE_DECAY) * gradient[j] * gradient[j];
    }
  }

  private void move(float[] w, float[] mean, float[] square, int width, float rate) {
    float growth = rate * relativeRate;
    for (int j = 0; j < width; j++) {
      w[j] -= (rate + growth * Math.abs(w[j])) * mean[j] / ((float) Math.sqrt(square[j]) + 2e-8f);
    }
  }

  private void publish(int l, int i, boolean round) {
    float[] from = weights[l].rows[i];
    float[] to = effective[l].rows[i];
    // Adding 1.5 · 2^23 steps pushes all that is finer than a step out of the float.
    float shift = round ? 0x1.8p23f * step : 0;
    for (int j = 0; j < to.length; j++) {
      to[j] = (from[j] + shift) - shift;
    }
    if (l > 0 && i < weights[l].inputs) {
      for (int j = 0; j < weights[l].outputs; j++) {
        transposed[l].rows[j][i] = to[j];
      }
    }
  }
}
