package dev.lsf.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lsf.data.Row;
import dev.lsf.data.ValueType;
import dev.lsf.data.internal.Feature;
import dev.lsf.data.internal.ValueBytes;
import dev.lsf.data.internal.ValueDictionary;
import dev.lsf.data.internal.Values;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.Hashes;
import dev.lsf.model.ModelKind;
import dev.lsf.model.TrainingSet;
import dev.lsf.model.dense.PluggedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An {@link ExternalModel} at work for one column. In the model's place the blob holds its id, its
 * features, some rows of them called probes, and a fingerprint of its answers to those.
 */
final class ExternalBinding extends PluggedModel {
  private static final int MAX_PROBES = 16;
  private static final int PROBE_BYTES = 1024;

  private final ExternalModel model;
  private final List<Integer> columns;

  /** One for each of the columns. */
  private final List<Feature> features;

  private final ValueType type;
  private final int valueCount;

  /** Each label's place among the model's values, or -1. */
  private final int[] places;

  private final List<@Nullable Object[]> probes;

  private ExternalBinding(
      ExternalModel model,
      List<Feature> features,
      ValueDictionary dictionary,
      List<@Nullable Object[]> probes) {
    super(dictionary.size());
    this.model = model;
    this.columns = List.copyOf(model.features());
    this.features = List.copyOf(features);
    this.type = dictionary.type();
    this.probes = probes;
    Map<@Nullable Object, Integer> placeOfValue = new HashMap<>();
    for (Object value : model.values()) {
      Object own = Values.normalize(type, value);
      if (own == null && value != null) {
        throw refusal(
            model, "predicts a " + value.getClass().getName() + " for a " + type + " column");
      }
      if (placeOfValue.putIfAbsent(Values.identity(own), placeOfValue.size()) != null) {
        throw refusal(model, "lists the value " + Values.describe(own) + " twice");
      }
    }
    valueCount = placeOfValue.size();
    places = new int[dictionary.size()];
    Arrays.setAll(
        places, label -> placeOfValue.getOrDefault(Values.identity(dictionary.get(label)), -1));
  }

  /** Binds a model for a build. {@code keyColumn} is the key's position if it is one integer. */
  static ExternalBinding of(ExternalModel model, TrainingSet data, @Nullable Integer keyColumn) {
    checkServes(ModelKind.EXTERNAL, data);
    List<Feature> features = new ArrayList<>();
    for (Integer column : model.features()) {
      int wanted = column.equals(keyColumn) ? Feature.KEY_COLUMN : column;
      features.add(
          data.features().stream()
              .filter(feature -> column >= 0 && feature.column() == wanted)
              .findAny()
              .orElseThrow(
                  () ->
                      refusal(
                          model,
                          "reads column "
                              + column
                              + ", which is the target, is excluded or does not exist")));
    }
    List<@Nullable Object[]> probes = new ArrayList<>();
    ByteWriter stored = new ByteWriter();
    for (int row : data.sample(MAX_PROBES)) {
      if (stored.size() < PROBE_BYTES) {
        probes.add(fetch(features, data.key(row), data.row(row)));
        writeProbe(features, probes.get(probes.size() - 1), stored);
      }
    }
    ExternalBinding binding =
        new ExternalBinding(model, features, data.labels().dictionary(), probes);
    long fingerprint = binding.fingerprint();
    if (binding.fingerprint() != fingerprint) {
      throw refusal(model, "is not deterministic: it gave two answers for the same row");
    }
    return binding;
  }

  static ExternalBinding read(
      ByteReader in, ValueDictionary dictionary, @Nullable ExternalModel model) {
    checkStoredLabels(dictionary.size());
    String id = new String(in.readBlock(), UTF_8);
    List<Feature> features = new ArrayList<>();
    for (int left = in.readCount(in.remaining(), "the number of features"); left > 0; left--) {
      features.add(Feature.read(in));
    }
    List<@Nullable Object[]> probes = new ArrayList<>();
    for (int left = in.readCount(MAX_PROBES, "the number of probes"); left > 0; left--) {
      probes.add(readProbe(features, in));
    }
    long fingerprint = in.readLong();
    String needs = "needs the external model \"" + id + "\"";
    if (model == null) {
      throw new BlobException.WrongModel(needs + ", and none was given", null);
    }
    if (!Arrays.equals(model.id().getBytes(UTF_8), id.getBytes(UTF_8))) {
      throw new BlobException.WrongModel(needs + ", not \"" + model.id() + "\"", null);
    }
    RuntimeException failure = null;
    try {
      ExternalBinding binding = new ExternalBinding(model, features, dictionary, probes);
      if (binding.columns.size() == features.size() && binding.fingerprint() == fingerprint) {
        return binding;
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    throw new BlobException.WrongModel(
        needs + ", and the one given has that id but other features, values or predictions",
        failure);
  }

  @Override
  public void write(ByteWriter out) {
    out.writeBlock(model.id().getBytes(UTF_8));
    out.writeVarLong(features.size());
    features.forEach(feature -> feature.write(out));
    out.writeVarLong(probes.size());
    probes.forEach(probe -> writeProbe(features, probe, out));
    out.writeLong(fingerprint());
  }

  private static void writeProbe(List<Feature> features, @Nullable Object[] probe, ByteWriter out) {
    for (int i = 0; i < probe.length; i++) {
      writeValue(features.get(i).type(), probe[i], out);
    }
  }

  private static void writeValue(ValueType type, @Nullable Object value, ByteWriter out) {
    byte[] bytes = value == null ? new byte[0] : ValueBytes.encode(type, value);
    out.writeVarLong(value == null ? 0 : bytes.length + 1L);
    out.writeBytes(bytes);
  }

  private static @Nullable Object[] readProbe(List<Feature> features, ByteReader in) {
    @Nullable Object[] probe = new Object[features.size()];
    for (int i = 0; i < probe.length; i++) {
      int length = in.readCount(in.remaining(), "the length of a probe's value") - 1;
      probe[i] =
          length < 0 ? null : ValueBytes.decode(features.get(i).type(), in.readBytes(length));
    }
    return probe;
  }

  private long fingerprint() {
    ByteWriter facts = new ByteWriter();
    columns.forEach(facts::writeVarLong);
    for (Object value : model.values()) {
      writeValue(type, Values.normalize(type, value), facts);
    }
    for (@Nullable Object[] probe : probes) {
      for (double probability : predict(probe)) {
        facts.writeLong(Double.doubleToLongBits(probability));
      }
    }
    return Hashes.hasher(0).hashBytesToLong(facts.toByteArray());
  }

  @Override
  public List<Feature> features() {
    return features;
  }

  @Override
  protected double[] probabilities(long key, Row row) {
    double[] predicted = predict(fetch(features, key, row));
    double[] byLabel = new double[places.length];
    Arrays.setAll(byLabel, label -> places[label] < 0 ? 0 : predicted[places[label]]);
    return byLabel;
  }

  private static @Nullable Object[] fetch(List<Feature> features, long key, Row row) {
    @Nullable Object[] values = new Object[features.size()];
    for (int i = 0; i < values.length; i++) {
      int column = features.get(i).column();
      values[i] =
          column == Feature.KEY_COLUMN
              ? (Object) key
              : Values.normalize(features.get(i).type(), row.get(column));
    }
    return values;
  }

  /** The model sees only its features: one that peeked at the target would build, and lose it. */
  private double[] predict(@Nullable Object[] values) {
    double[] predicted =
        model.predict(
            column -> {
              int feature = columns.indexOf(column);
              if (feature < 0) {
                throw refusal(model, "read column " + column + ", which is not among its features");
              }
              return Values.copy(values[feature]);
            });
    if (predicted.length != valueCount) {
      throw refusal(
          model, "gave " + predicted.length + " probabilities for " + valueCount + " values");
    }
    return predicted;
  }

  private static IllegalArgumentException refusal(ExternalModel model, String problem) {
    return new IllegalArgumentException("the external model \"" + model.id() + "\" " + problem);
  }
}
