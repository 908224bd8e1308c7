package dev.lsf.model.tree;

import dev.lsf.data.internal.Labels;
import java.util.Arrays;

/** The sampled rows that reach a node, with their labels renumbered from 0 without gaps. */
final class NodeRows {
  /** Places in the sample, ascending, so that reading a feature's ranks runs forward. */
  final int[] rows;

  final int[] labels;

  /** By label; none is 0. */
  final int[] counts;

  /** Takes over the arrays; the labels are under {@code bound}. */
  NodeRows(int[] rows, int[] labels, int bound) {
    int[] renumbered = new int[bound];
    for (int label : labels) {
      renumbered[label]++;
    }
    this.counts = Arrays.stream(renumbered).filter(count -> count > 0).toArray();
    for (int label = 0, next = 0; label < bound; label++) {
      renumbered[label] = renumbered[label] > 0 ? next++ : 0;
    }
    for (int i = 0; i < labels.length; i++) {
      labels[i] = renumbered[labels[i]];
    }
    this.rows = rows;
    this.labels = labels;
  }

  /** The given places of a sample. */
  static NodeRows of(int[] places, int[] sample, Labels labels) {
    int[] labelOfPlace = Arrays.stream(places).map(place -> labels.get(sample[place])).toArray();
    return new NodeRows(places, labelOfPlace, labels.distinct());
  }

  int size() {
    return rows.length;
  }

  /** The entropy of the labels, in bits for all rows. */
  double entropy() {
    double bits = Bits.nLogN(size());
    for (int count : counts) {
      bits -= Bits.nLogN(count);
    }
    return bits;
  }

  /** The rows of the first child and those of the second. */
  NodeRows[] partition(Candidate split) {
    int[] ranks = split.feature().ranks;
    byte[] sides = new byte[size()];
    int seconds = 0;
    for (int i = 0; i < sides.length; i++) {
      sides[i] = (byte) (split.toSecond().test(ranks[rows[i]]) ? 1 : 0);
      seconds += sides[i];
    }
    int[][] childRows = {new int[size() - seconds], new int[seconds]};
    int[][] childLabels = {new int[size() - seconds], new int[seconds]};
    int[] filled = new int[2];
    for (int i = 0; i < sides.length; i++) {
      int at = filled[sides[i]]++;
      childRows[sides[i]][at] = rows[i];
      childLabels[sides[i]][at] = labels[i];
    }
    return new NodeRows[] {
      new NodeRows(childRows[0], childLabels[0], counts.length),
      new NodeRows(childRows[1], childLabels[1], counts.length)
    };
  }
}
