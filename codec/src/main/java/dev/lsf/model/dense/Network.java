package dev.lsf.model.dense;

import static dev.lsf.io.MalformedException.check;

import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Layers with rectifiers between them, whose weights are multiples of a power of two. With one
 * layer it is a logistic regression. Immutable.
 */
final class Network {
  private static final int MAX_STEP_BITS = 16;

  /** Layer, then input (the last is the bias), then output. */
  private final int[][][] levels;

  private final int stepBits;
  final Layer[] layers;

  /** A weight is its level times 2^-stepBits. */
  Network(int[][][] levels, int stepBits) {
    this.levels = levels;
    this.stepBits = stepBits;
    layers = new Layer[levels.length];
    for (int l = 0; l < levels.length; l++) {
      layers[l] = new Layer(levels[l].length - 1, levels[l][0].length);
      for (int i = 0; i <= layers[l].inputs; i++) {
        for (int j = 0; j < layers[l].outputs; j++) {
          layers[l].rows[i][j] = Math.scalb((float) levels[l][i][j], -stepBits);
        }
      }
    }
  }

  /** Rounds each weight to the nearest multiple of 2^-stepBits. */
  static Network quantise(Layer[] layers, int stepBits) {
    int[][][] levels = new int[layers.length][][];
    for (int l = 0; l < layers.length; l++) {
      levels[l] = new int[layers[l].inputs + 1][layers[l].outputs];
      for (int i = 0; i <= layers[l].inputs; i++) {
        for (int j = 0; j < layers[l].outputs; j++) {
          int level = (int) Math.rint(layers[l].rows[i][j] * (1 << stepBits));
          levels[l][i][j] = Math.max(-LevelCoder.MAX_LEVEL, Math.min(LevelCoder.MAX_LEVEL, level));
        }
      }
    }
    return new Network(levels, stepBits);
  }

  private int[] hiddenWidths() {
    return Arrays.stream(layers, 1, layers.length).mapToInt(layer -> layer.inputs).toArray();
  }

  /** Whether an input of the first layer has any weight. */
  boolean reads(int input) {
    return !allZero(levels[0][input]);
  }

  /** About how many bits the weights of an input of the first layer take to store. */
  double weightBits(int input) {
    return Arrays.stream(levels[0][input])
        .mapToDouble(level -> level == 0 ? 0 : 3 + Bits.log2(Math.abs(level)))
        .sum();
  }

  /** Returns the same function of the given inputs only, without the units that nothing reads. */
  Network pruned(int[] inputs) {
    int[][][] kept = new int[levels.length][][];
    int[] outputs = IntStream.range(0, levels[levels.length - 1][0].length).toArray();
    for (int l = levels.length - 1; l >= 0; l--) {
      int[] columns = outputs;
      int[][] narrow =
          Arrays.stream(levels[l])
              .map(row -> Arrays.stream(columns).map(j -> row[j]).toArray())
              .toArray(int[][]::new);
      int bias = narrow.length - 1;
      outputs = l == 0 ? inputs : rowsInUse(narrow, bias);
      kept[l] =
          IntStream.concat(Arrays.stream(outputs), IntStream.of(bias))
              .mapToObj(i -> narrow[i])
              .toArray(int[][]::new);
    }
    return new Network(kept, stepBits);
  }

  /** A layer keeps one unit at least. */
  private static int[] rowsInUse(int[][] rows, int count) {
    int[] used = IntStream.range(0, count).filter(i -> !allZero(rows[i])).toArray();
    return used.length > 0 ? used : new int[] {0};
  }

  private static boolean allZero(int[] row) {
    return Arrays.stream(row).allMatch(level -> level == 0);
  }

  /**
   * Returns the scores of the row whose inputs are the entries {@code from} to {@code to}. The
   * array is one of the scratch's.
   */
  float[] scores(Kernel kernel, SparseRows in, int from, int to, Scratch scratch) {
    float[] out = scratch.front;
    float[] spare = scratch.back;
    kernel.applySparse(layers[0], in, from, to, out);
    for (int l = 1; l < layers.length; l++) {
      float[] activations = out;
      out = spare;
      spare = activations;
      kernel.applyRectified(layers[l], activations, out, scratch.entries);
    }
    return out;
  }

  /** Returns room for each layer's outputs for {@code rows} rows. */
  static float[][][] newActivations(Layer[] layers, int rows) {
    return Arrays.stream(layers)
        .map(layer -> new float[rows][Layer.padded(layer.outputs)])
        .toArray(float[][][]::new);
  }

  /** Given the first layer's outputs for {@code rows} rows, applies the other layers. */
  static float[][] finish(Kernel kernel, Layer[] layers, float[][][] activations, int rows) {
    int last = layers.length - 1;
    for (int l = 1; l <= last; l++) {
      for (int r = 0; r < rows; r++) {
        kernel.rectify(activations[l - 1][r], layers[l].inputs);
      }
      kernel.applyAll(layers[l], activations[l - 1], activations[l], rows);
    }
    return activations[last];
  }

  int storedBytes() {
    ByteWriter out = new ByteWriter();
    write(out);
    return out.size();
  }

  void write(ByteWriter out) {
    out.writeVarLong(stepBits);
    out.writeVarLong(layers.length - 1);
    for (int width : hiddenWidths()) {
      out.writeVarLong(width);
    }
    RangeEncoder weights = new RangeEncoder();
    for (int[][] matrix : levels) {
      LevelCoder.write(weights, matrix);
    }
    out.writeBlock(weights.finish());
  }

  static Network read(ByteReader in, int inputs, int classes) {
    int stepBits = in.readCount(MAX_STEP_BITS, "a network's step");
    int[] widths = new int[in.readCount(in.remaining(), "a network's depth") + 2];
    widths[0] = inputs;
    widths[widths.length - 1] = classes;
    for (int l = 1; l < widths.length - 1; l++) {
      widths[l] = in.readCount(Scratch.CAPACITY, "a layer's width");
      check(widths[l] > 0, "a layer has no units");
    }
    RangeDecoder weights = new RangeDecoder(in.readBlock());
    int[][][] levels = new int[widths.length - 1][][];
    for (int l = 0; l < levels.length; l++) {
      levels[l] = LevelCoder.read(weights, widths[l] + 1, widths[l + 1]);
    }
    return new Network(levels, stepBits);
  }
}
