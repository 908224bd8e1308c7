package dev.lsf.model.tree;

import dev.lsf.data.Table;
import dev.lsf.data.internal.Feature;
import dev.lsf.data.internal.Labels;
import dev.lsf.io.Workers;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates what trees would cost for many columns of one table, from one sample that is prepared
 * once. Thread-safe.
 */
public final class TreeSizer {
  private static final int SUBSAMPLE_STRIDE = 4;

  /** Even a column that the sample explains fully meets new cases in more rows. */
  private static final double SLOWEST_GROWTH = 0.25;

  private final int[] sample;
  private final List<RankedFeature> ranked;
  private final Workers workers;

  /**
   * An estimate.
   *
   * @param bits of the model and the ribbons
   * @param features those that the tree reads, the most useful first
   */
  public record Size(double bits, List<Feature> features) {}

  /** Keys are the row numbers. */
  public TreeSizer(Table table, List<Feature> features, int[] sample, Workers workers) {
    this.sample = sample;
    this.workers = workers;
    this.ranked =
        workers.map(
            features.size(),
            i -> new RankedFeature(features.get(i), table, row -> row + 1L, sample));
  }

  /** The number of values that a feature has in the sample. */
  public int distinct(Feature feature) {
    return among(List.of(feature)).get(0).words.length;
  }

  /** The entropy of a feature's values in the sample, in bits a row. */
  public double entropy(Feature feature) {
    RankedFeature values = among(List.of(feature)).get(0);
    int[] places = IntStream.range(0, sample.length).toArray();
    int[] counts = new int[values.words.length];
    for (int rank : values.ranks.gather(places, new int[places.length])) {
      counts[rank]++;
    }
    return Bits.entropy(counts) / Math.max(1, sample.length);
  }

  /**
   * The size for {@code rows} rows. Beyond the sample, it grows by the power of the row count that
   * is seen between a quarter of the sample and all of it.
   */
  public Size size(Labels labels, Collection<Feature> allowed, long rows) {
    Subtree tree = grow(labels, among(allowed), 1);
    List<Feature> used =
        tree.earnings().entrySet().stream()
            .sorted(Map.Entry.<Feature, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    if (rows <= sample.length || tree.bits() == 0) {
      return new Size(tree.bits(), used);
    }
    double fewer = grow(labels, among(used), SUBSAMPLE_STRIDE).bits();
    double growth = Bits.log2(tree.bits() / Math.max(1, fewer)) / Bits.log2(SUBSAMPLE_STRIDE);
    double power = Math.max(SLOWEST_GROWTH, Math.min(1, growth));
    return new Size(tree.bits() * StrictMath.pow((double) rows / sample.length, power), used);
  }

  private List<RankedFeature> among(Collection<Feature> features) {
    return ranked.stream().filter(one -> features.contains(one.feature)).toList();
  }

  private Subtree grow(Labels labels, List<RankedFeature> features, int stride) {
    int[] places = IntStream.range(0, sample.length).filter(i -> i % stride == 0).toArray();
    return new TreeGrower(workers, 0, done -> {})
        .growLean(NodeRows.of(places, sample, labels), features);
  }
}
