package dev.lsf.model.dense;

import dev.lsf.io.Workers;
import dev.lsf.model.TrainingSet;
import java.util.List;
import java.util.Random;

/** Rows to train on, in random order. Together they stand for a table that may be larger. */
final class Examples {
  /** Bounds the memory of training, at eight bytes an entry. */
  private static final int MAX_ENTRIES = 12 << 20;

  private static final int TRIAL_ROWS = 256;

  final Inputs design;
  final SparseRows entries;

  /** Row r has the entries {@code starts[r]} to {@code starts[r + 1]}. */
  final int[] starts;

  final int[] labels;

  /** The feature that each input comes from. A feature's inputs are consecutive. */
  final int[] featureOfInput;

  final int inputs;
  final int classes;
  final long tableRows;

  /** Takes a sample of at most {@code limit} rows from a table that is not empty. */
  Examples(Inputs design, TrainingSet data, int limit, Workers workers) {
    this.design = design;
    featureOfInput = design.featureOfInput();
    inputs = design.size();
    classes = data.labels().distinct();
    tableRows = data.size();
    int[] trial = data.sample(TRIAL_ROWS);
    int width =
        read(data, trial, 0, trial.length, new int[trial.length]).inputs.length / trial.length;
    int[] rows = data.sample(Math.min(limit, MAX_ENTRIES / (width + 1)));

    // Rows are read in the table's order, which is quick, and then copied to shuffled places.
    workers.begin("sampling", 3L * rows.length);
    int[] sizes = new int[rows.length];
    List<SparseRows> chunks =
        workers.mapChunks(rows.length, (from, to) -> read(data, rows, from, to, sizes));
    int[] places = permutation(rows.length, new Random(data.seed()));
    labels = new int[rows.length];
    starts = new int[rows.length + 1];
    workers.mapChunks(
        rows.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            labels[places[i]] = data.labels().get(rows[i]);
            starts[places[i] + 1] = sizes[i];
          }
          return to;
        });
    for (int r = 0; r < rows.length; r++) {
      starts[r + 1] += starts[r];
    }
    entries = new SparseRows(starts[rows.length]);
    workers.mapChunks(
        rows.length,
        (from, to) -> {
          for (int i = from, at = 0; i < to; at += sizes[i++]) {
            chunks.get(from / Workers.CHUNK).copy(at, entries, starts[places[i]], sizes[i]);
          }
          return to;
        });
  }

  private SparseRows read(TrainingSet data, int[] rows, int from, int to, int[] sizes) {
    int room = design.maxEntries();
    SparseRows out = new SparseRows(room);
    int end = 0;
    for (int i = from; i < to; i++) {
      if (end + room > out.inputs.length) {
        out = out.resized(2 * (end + room));
      }
      sizes[i] = design.append(data.key(rows[i]), data.row(rows[i]), out, end) - end;
      end += sizes[i];
    }
    return out.resized(end);
  }

  private static int[] permutation(int size, Random random) {
    int[] places = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      places[i] = places[other];
      places[other] = i;
    }
    return places;
  }

  int size() {
    return labels.length;
  }

  int features() {
    return inputs == 0 ? 0 : featureOfInput[inputs - 1] + 1;
  }

  double meanEntries() {
    return starts[size()] / (double) size();
  }
}
