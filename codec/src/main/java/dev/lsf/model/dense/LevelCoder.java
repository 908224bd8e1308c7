package dev.lsf.model.dense;

import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.ArrayList;
import java.util.List;

/**
 * Entropy-codes one matrix of quantised weights, called levels, row by row.
 *
 * <p>A level is the bit length of its magnitude in unary, the next bit of the magnitude, and then
 * the other bits and the sign as they are. The first two parts are learned separately for each
 * expected magnitude, which is the mean of the row so far times the mean of the column so far over
 * the mean of the matrix so far. So the weights of an idle unit cost almost nothing.
 */
final class LevelCoder {
  private static final int MAX_LENGTH = 16;
  static final int MAX_LEVEL = (1 << MAX_LENGTH) - 1;

  private static final int CONTEXTS = 16;
  private static final int PRIOR_WEIGHT = 2;

  private final AdaptiveBits[] lengths = new AdaptiveBits[CONTEXTS];
  private final AdaptiveBits secondBits = new AdaptiveBits(MAX_LENGTH + 1);
  private final double[] columnSums;
  private double rowSum;
  private double sum;
  private int row;
  private int column;

  private LevelCoder(int columns) {
    columnSums = new double[columns];
    for (int i = 0; i < CONTEXTS; i++) {
      lengths[i] = new AdaptiveBits(MAX_LENGTH + 1);
    }
  }

  static void write(RangeEncoder out, int[][] levels) {
    LevelCoder coder = new LevelCoder(levels[0].length);
    for (int[] row : levels) {
      for (int level : row) {
        coder.writeLevel(out, level);
      }
    }
  }

  /** Reads a matrix. Rows are allocated as they are read, so forged sizes run out of input. */
  static int[][] read(RangeDecoder in, int rows, int columns) {
    LevelCoder coder = new LevelCoder(columns);
    List<int[]> levels = new ArrayList<>();
    while (levels.size() < rows) {
      int[] row = new int[columns];
      for (int j = 0; j < columns; j++) {
        row[j] = coder.readLevel(in);
      }
      levels.add(row);
    }
    return levels.toArray(int[][]::new);
  }

  private void writeLevel(RangeEncoder out, int level) {
    int magnitude = Math.abs(level);
    int length = Integer.SIZE - Integer.numberOfLeadingZeros(magnitude);
    out.writeUnary(lengths[context()], length);
    int plain = Math.max(0, length - 2);
    if (length > 1) {
      out.writeBit(secondBits, length, (magnitude >> plain & 1) == 1);
    }
    if (length > 0) {
      out.writeUniform((magnitude & ((1L << plain) - 1)) << 1 | level >>> 31, 2L << plain);
    }
    learn(magnitude);
  }

  private int readLevel(RangeDecoder in) {
    int length = in.readUnary(lengths[context()], MAX_LENGTH);
    int plain = Math.max(0, length - 2);
    int head = length > 1 ? (in.readBit(secondBits, length) ? 3 : 2) : length;
    int tail = length > 0 ? (int) in.readUniform(2L << plain) : 0;
    int magnitude = head << plain | tail >> 1;
    learn(magnitude);
    return (tail & 1) == 1 ? -magnitude : magnitude;
  }

  /** One context for each half power of two of the expected magnitude, from 1/4 up. */
  private int context() {
    double mean = (sum + 1) / ((double) row * columnSums.length + column + 1);
    double rowMean = (rowSum + PRIOR_WEIGHT * mean) / (column + PRIOR_WEIGHT);
    double columnMean = (columnSums[column] + PRIOR_WEIGHT * mean) / (row + PRIOR_WEIGHT);
    double expected = rowMean * columnMean / mean;
    return Math.max(0, Math.min(CONTEXTS - 1, Math.getExponent(expected * expected) + 5));
  }

  private void learn(int magnitude) {
    sum += magnitude;
    rowSum += magnitude;
    columnSums[column] += magnitude;
    if (++column == columnSums.length) {
      row++;
      column = 0;
      rowSum = 0;
    }
  }
}
