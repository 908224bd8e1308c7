package dev.lsf.plan;

import dev.lsf.data.internal.Feature;
import dev.lsf.data.internal.Labels;
import dev.lsf.io.ByteWriter;
import dev.lsf.model.tree.TreeSizer;
import java.util.Collection;
import java.util.List;

/** A column that may be compressed, with its latest estimate. */
final class Target {
  private static final int HEADER_BYTES = 32;

  /** A smaller saving is within the estimate's error, and not worth slower reads. */
  private static final double WORTHWHILE = 0.95;

  final int column;
  final long hostBytes;
  final Labels labels;

  private final TreeSizer sizer;
  private final long rows;
  private final double fixedBytes;
  private final TreeSizer.Size alone;
  private TreeSizer.Size size;

  /** {@code growth} is the factor by which the whole table has more values than the labels. */
  Target(int column, long hostBytes, Labels labels, double growth, TreeSizer sizer, long rows) {
    this.column = column;
    this.hostBytes = hostBytes;
    this.labels = labels;
    this.sizer = sizer;
    this.rows = rows;
    ByteWriter dictionary = new ByteWriter();
    labels.dictionary().write(dictionary);
    this.fixedBytes = HEADER_BYTES + growth * dictionary.size();
    this.alone = sizer.size(labels, List.of(), rows);
    this.size = alone;
  }

  /** Estimates the column anew, from some of these features or from none. */
  void estimate(Collection<Feature> allowed) {
    TreeSizer.Size tree = sizer.size(labels, allowed, rows);
    size = tree.bits() < alone.bits() ? tree : alone;
  }

  List<Feature> features() {
    return size.features();
  }

  long bytes() {
    return (long) Math.ceil(fixedBytes + size.bits() / Byte.SIZE);
  }

  boolean pays() {
    return bytes() < WORTHWHILE * hostBytes;
  }

  /** The size with the features over the least without them: low if it owes them much. */
  double remainder() {
    return bytes() / Math.min((double) hostBytes, fixedBytes + alone.bits() / Byte.SIZE);
  }
}
