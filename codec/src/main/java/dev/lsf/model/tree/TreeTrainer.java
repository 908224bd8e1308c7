package dev.lsf.model.tree;

import dev.lsf.data.internal.Feature;
import dev.lsf.io.Workers;
import dev.lsf.model.TrainingSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a {@link TreeModel}. The shape is learnt from a sample that bounds time and memory; the
 * leaves are then counted over all rows, so every row's label has a codeword.
 */
public final class TreeTrainer {
  private static final int MIN_SAMPLE = 1 << 16;
  private static final int MAX_SAMPLE = 1 << 21;
  private static final int MAX_SAMPLE_CELLS = 1 << 26;

  private TreeTrainer() {}

  public static TreeModel train(TrainingSet data, Workers workers) {
    List<CategorySides.Sets> sets = new ArrayList<>();
    Node root = shape(grow(data, workers), sets);
    Router router = new Router(root, CategorySides.build(sets, workers));
    Tree tree = new Tree(root, countLeaves(router, data, workers));
    return new TreeModel(tree, router, TreeFormat.write(tree));
  }

  private static Subtree grow(TrainingSet data, Workers workers) {
    List<Feature> features = data.features();
    int limit = MAX_SAMPLE_CELLS / Math.max(1, features.size());
    int[] sample = data.sample(Math.max(MIN_SAMPLE, Math.min(MAX_SAMPLE, limit)));
    workers.begin("growing a tree", sample.length);
    List<RankedFeature> ranked =
        workers.map(
            features.size(),
            i -> new RankedFeature(features.get(i), data.table(), data.keys(), sample));

    int[] places = IntStream.range(0, sample.length).toArray();
    NodeRows all = NodeRows.of(places, sample, data.labels());
    return new TreeGrower(workers, data.seed(), workers::advance).growLean(all, ranked);
  }

  private static Node shape(Subtree grown, List<CategorySides.Sets> sets) {
    Candidate split = grown.split();
    if (split == null) {
      return new Node.Leaf();
    }
    if (split.sets() != null) {
      sets.add(split.sets());
    }
    Node first = shape(grown.children().get(0), sets);
    return new Node.Branch(split.split(), first, shape(grown.children().get(1), sets));
  }

  private static List<LabelWeights> countLeaves(Router router, TrainingSet data, Workers workers) {
    if (data.size() == 0) {
      return List.of(LabelWeights.fit(new int[1], new long[1]));
    }
    workers.begin("counting leaves", data.size());
    LeafCounts counts = new LeafCounts();
    workers.mapChunks(
        data.size(),
        (from, to) -> {
          LeafCounts part = new LeafCounts();
          for (int row = from; row < to; row++) {
            part.add(router.leaf(data.key(row), data.row(row)), data.labels().get(row));
          }
          counts.addAll(part);
          return to;
        });
    return counts.weights(router.leaves(), workers);
  }
}
