package dev.lsf.model.tree;

import dev.lsf.coding.FirstGroupsTable;
import dev.lsf.coding.WeightedRelativeMembership;
import dev.lsf.data.Row;
import dev.lsf.data.internal.Feature;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import dev.lsf.model.Model;
import dev.lsf.model.ModelKind;
import dev.lsf.model.Prediction;
import dev.lsf.model.TrainingSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One Huffman code for all rows, from how often each value occurs: the paper's CSF. */
public final class FrequencyModel implements Model {
  private final LabelWeights weights;
  private final FirstGroupsTable code;

  private FrequencyModel(LabelWeights weights) {
    this.weights = weights;
    this.code = new FirstGroupsTable(weights.code());
  }

  public static FrequencyModel train(TrainingSet data) {
    int[] labels = IntStream.range(0, data.labels().distinct()).toArray();
    long[] counts = Arrays.stream(labels).mapToLong(data.labels()::count).toArray();
    return new FrequencyModel(LabelWeights.fit(labels, counts));
  }

  public static FrequencyModel read(ByteReader in, int labels) {
    RangeDecoder coder = new RangeDecoder(in.readBlock());
    return new FrequencyModel(new WeightsCoder().read(IntStream.range(0, labels).toArray(), coder));
  }

  @Override
  public void write(ByteWriter out) {
    RangeEncoder coder = new RangeEncoder();
    new WeightsCoder().write(weights, coder);
    out.writeBlock(coder.finish());
  }

  @Override
  public ModelKind kind() {
    return ModelKind.FREQUENCY;
  }

  @Override
  public List<Feature> features() {
    return List.of();
  }

  @Override
  public Encoder encoder(TrainingSet data) {
    LabelWeights.LeafEncoder leaf = weights.new LeafEncoder();
    return (from, to, out) -> {
      double surprisal = 0;
      for (int row = from; row < to; row++) {
        surprisal += leaf.encode(data.labels().get(row), out);
      }
      return surprisal;
    };
  }

  @Override
  public int decode(long key, Row row, long keyHash, WeightedRelativeMembership decisions) {
    return code.decode(keyHash, decisions);
  }

  @Override
  public Predictor predictor(int labelCount) {
    Prediction likeliest = weights.likeliest();
    return (key, row) -> likeliest;
  }
}
