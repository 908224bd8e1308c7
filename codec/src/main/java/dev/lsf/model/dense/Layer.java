package dev.lsf.model.dense;

/**
 * A matrix with one row for each input and a last row of biases. Rows are padded with zeros to a
 * multiple of {@link #LANES}, so that vector loops need no tail.
 */
final class Layer {
  /** The most floats that any kernel handles at once. */
  static final int LANES = 16;

  final int inputs;
  final int outputs;
  final float[][] rows;

  Layer(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.rows = new float[inputs + 1][padded(outputs)];
  }

  static int padded(int width) {
    return (width + LANES - 1) / LANES * LANES;
  }

  float[] bias() {
    return rows[inputs];
  }

  /** Returns layers of zeros with the shapes of the given ones. */
  static Layer[] shapedLike(Layer[] layers) {
    Layer[] zeros = new Layer[layers.length];
    for (int l = 0; l < layers.length; l++) {
      zeros[l] = new Layer(layers[l].inputs, layers[l].outputs);
    }
    return zeros;
  }
}
