package dev.lsf.model.dense;

/** The inputs of a network that are not zero, for some rows laid end to end. */
final class SparseRows {
  /** Which input each entry is. */
  final int[] inputs;

  final float[] values;

  SparseRows(int capacity) {
    inputs = new int[capacity];
    values = new float[capacity];
  }

  void set(int entry, int input, float value) {
    inputs[entry] = input;
    values[entry] = value;
  }

  void copy(int from, SparseRows target, int at, int count) {
    System.arraycopy(inputs, from, target.inputs, at, count);
    System.arraycopy(values, from, target.values, at, count);
  }

  SparseRows resized(int capacity) {
    SparseRows resized = new SparseRows(capacity);
    copy(0, resized, 0, Math.min(capacity, inputs.length));
    return resized;
  }
}
