package dev.lsf.model.dense;

import java.util.Arrays;

/** Finds the surprisal of a share of a batch, and its gradient. One thread at a time. */
final class Backpropagation {
  static final int ROWS = 128;

  /** The gradient of the surprisal in bits, summed over the rows of the last {@link #run}. */
  final Layer[] gradient;

  private final Kernel kernel;
  private final Examples examples;
  private final Softmax softmax;
  private final float[][][] activations;
  private final float[][][] errors;

  Backpropagation(Kernel kernel, Examples examples, Layer[] shape) {
    this.kernel = kernel;
    this.examples = examples;
    softmax = new Softmax(examples.classes);
    gradient = Layer.shapedLike(shape);
    activations = Network.newActivations(shape, ROWS);
    errors = Network.newActivations(shape, ROWS);
  }

  /**
   * Returns the surprisal of {@link #ROWS} examples, from {@code rows[from]} on.
   *
   * @param transposed each layer but the first with inputs and outputs swapped, and no biases
   */
  double run(Layer[] layers, Layer[] transposed, int[] rows, int from) {
    int last = layers.length - 1;
    for (int r = 0; r < ROWS; r++) {
      int row = rows[from + r];
      kernel.applySparse(
          layers[0],
          examples.entries,
          examples.starts[row],
          examples.starts[row + 1],
          activations[0][r]);
    }
    float[][] scores = Network.finish(kernel, layers, activations, ROWS);
    double bits = outputErrors(scores, errors[last], rows, from);
    for (int l = last; l > 0; l--) {
      kernel.outerProducts(activations[l - 1], errors[l], gradient[l]);
      sumErrors(l);
      kernel.applyAll(transposed[l], errors[l], errors[l - 1], ROWS);
      for (int r = 0; r < ROWS; r++) {
        kernel.gate(errors[l - 1][r], activations[l - 1][r], layers[l].inputs);
      }
    }
    firstLayerGradient(rows, from);
    return bits;
  }

  private double outputErrors(float[][] scores, float[][] out, int[] rows, int from) {
    Bits.Sum surprisal = new Bits.Sum();
    for (int r = 0; r < ROWS; r++) {
      softmax.weigh(scores[r], examples.classes);
      float scale = 1 / (float) softmax.total;
      for (int c = 0; c < examples.classes; c++) {
        out[r][c] = (float) softmax.weights[c] * scale;
      }
      int label = examples.labels[rows[from + r]];
      surprisal.add(out[r][label]);
      out[r][label] -= 1;
    }
    return surprisal.bits();
  }

  private void sumErrors(int l) {
    float[] bias = gradient[l].bias();
    Arrays.fill(bias, 0);
    for (float[] row : errors[l]) {
      kernel.addScaled(bias, row, 1, gradient[l].outputs);
    }
  }

  private void firstLayerGradient(int[] rows, int from) {
    Layer first = gradient[0];
    for (float[] row : first.rows) {
      Arrays.fill(row, 0);
    }
    SparseRows entries = examples.entries;
    for (int r = 0; r < ROWS; r++) {
      int row = rows[from + r];
      for (int e = examples.starts[row]; e < examples.starts[row + 1]; e++) {
        kernel.addScaled(
            first.rows[entries.inputs[e]], errors[0][r], entries.values[e], first.outputs);
      }
    }
    sumErrors(0);
  }
}
