package dev.lsf.model.tree;

import dev.lsf.coding.CodeTree;
import dev.lsf.coding.FilterTrick;
import dev.lsf.coding.WeightedRelativeMembership;
import dev.lsf.data.Row;
import dev.lsf.data.internal.Feature;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.model.Model;
import dev.lsf.model.ModelKind;
import dev.lsf.model.Prediction;
import dev.lsf.model.TrainingSet;
import java.util.List;

/**
 * A decision tree with a Huffman code at each leaf, over just the labels that reach it. A row whose
 * leaf has one label costs nothing in the ribbons. {@link TreeTrainer} makes one.
 */
public final class TreeModel implements Model {
  private final Router router;
  private final CodeTree[] codes;

  /** Kept in place of the shape and the weights, which take far more room and no look-up needs. */
  private final byte[] stored;

  TreeModel(Tree tree, Router router, byte[] stored) {
    this.router = router;
    this.codes = tree.leaves().stream().map(LabelWeights::code).toArray(CodeTree[]::new);
    this.stored = stored;
  }

  public static TreeModel read(ByteReader in, int labels) {
    byte[] stored = in.readBlock();
    Tree tree = TreeFormat.read(stored, labels);
    return new TreeModel(tree, new Router(tree.root(), CategorySides.read(in)), stored);
  }

  @Override
  public void write(ByteWriter out) {
    out.writeBlock(stored);
    router.sides().decisions().write(out);
  }

  @Override
  public ModelKind kind() {
    return ModelKind.TREE;
  }

  @Override
  public List<Feature> features() {
    return router.features();
  }

  @Override
  public Encoder encoder(TrainingSet data) {
    LabelWeights.LeafEncoder[] leaves =
        TreeFormat.read(stored, data.labels().distinct()).leaves().stream()
            .map(weights -> weights.new LeafEncoder())
            .toArray(LabelWeights.LeafEncoder[]::new);
    return (from, to, out) -> {
      double surprisal = 0;
      for (int row = from; row < to; row++) {
        int leaf = router.leaf(data.key(row), data.row(row));
        surprisal += leaves[leaf].encode(data.labels().get(row), out);
      }
      return surprisal;
    };
  }

  @Override
  public int decode(long key, Row row, long keyHash, WeightedRelativeMembership decisions) {
    return FilterTrick.decode(codes[router.leaf(key, row)], keyHash, decisions);
  }

  @Override
  public Predictor predictor(int labelCount) {
    List<Prediction> leaves =
        TreeFormat.read(stored, labelCount).leaves().stream().map(LabelWeights::likeliest).toList();
    return (key, row) -> leaves.get(router.leaf(key, row));
  }
}
