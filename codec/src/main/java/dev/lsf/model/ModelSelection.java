package dev.lsf.model;

import dev.lsf.io.Workers;
import dev.lsf.model.tree.FrequencyModel;
import dev.lsf.model.tree.TreeTrainer;

/** Trains the model that the settings ask for, or several, and keeps the smallest. */
public final class ModelSelection {
  private ModelSelection() {}

  public static Encoding select(TrainingSet data, ModelSettings settings, Workers workers) {
    ModelKind kind = settings.kind();
    if (kind != null) {
      return train(kind, data, workers);
    }
    Encoding frequency = train(ModelKind.FREQUENCY, data, workers);
    Encoding tree = train(ModelKind.TREE, data, workers);
    return tree.expectedBytes() < frequency.expectedBytes() ? tree : frequency;
  }

  private static Encoding train(ModelKind kind, TrainingSet data, Workers workers) {
    Model model =
        switch (kind) {
          case FREQUENCY -> FrequencyModel.train(data);
          case TREE -> TreeTrainer.train(data, workers);
        };
    return Encoding.of(model, data, workers);
  }
}
