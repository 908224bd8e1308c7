package dev.lsf.model.dense;

import dev.lsf.data.internal.Feature;
import dev.lsf.io.Workers;
import dev.lsf.model.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Decides from a sample which inputs each feature gets. */
final class InputDesign {
  /** Training touches every weight in every step, so one-hot inputs are shared out. */
  private static final int MAX_CATEGORIES = 1024;

  private static final int MAX_CATEGORIES_OF_FEATURE = 256;

  /** Numbers with at most so many values may be codes, and get one-hot inputs too. */
  private static final int FEW_VALUES = 32;

  /** Among many numbers, a value in over this share of the rows is special: a zero, a default. */
  private static final double SPIKE = 0.1;

  /** A category in fewer rows of the table cannot pay for its weights. */
  private static final int LEAST_ROWS = 12;

  private record Category(long value, int count) {}

  /** A feature's scale, if it has one, and the categories worth an input, commonest first. */
  private record Survey(FeatureInputs number, List<Category> categories, boolean few) {}

  private final List<Survey> surveys;

  /** Surveys the features of {@code data} on at most {@code rows} rows. */
  InputDesign(TrainingSet data, int rows, Workers workers) {
    int[] sample = data.sample(rows);
    List<Feature> features = data.features();
    surveys =
        workers.map(features.size(), f -> survey(features.get(f), data, sample)).stream()
            .filter(survey -> survey.number.size() + survey.categories.size() > 0)
            .limit(Inputs.MAX_FEATURES)
            .toList();
  }

  private static Survey survey(Feature feature, TrainingSet data, int[] sample) {
    long[] values = new long[sample.length];
    Arrays.setAll(
        values, i -> FeatureInputs.valueOf(feature, data.key(sample[i]), data.row(sample[i])));
    Arrays.sort(values);
    double least = Math.max(2, (double) LEAST_ROWS * sample.length / Math.max(1, data.size()));
    List<Category> repeated = new ArrayList<>();
    int distinct = 0;
    int nulls = 0;
    for (int from = 0, to = 0; from < values.length; from = to) {
      while (to < values.length && values[to] == values[from]) {
        to++;
      }
      nulls += values[from] == Feature.NULL ? to - from : 0;
      distinct += values[from] == Feature.NULL ? 0 : 1;
      if (to - from >= least) {
        repeated.add(new Category(values[from], to - from));
      }
    }
    repeated.sort(Comparator.comparingInt(category -> -category.count));
    boolean few = !feature.numeric() || distinct <= FEW_VALUES;
    if (!few) {
      repeated.removeIf(c -> c.value != Feature.NULL && c.count < SPIKE * values.length);
    } else if (!repeated.isEmpty()
        && (feature.numeric() || repeated.get(0).count > 0.02 * values.length)) {
      // The commonest value is the one that the biases describe.
      repeated.remove(0);
    }
    NumberScale scale =
        feature.numeric() && distinct > 2
            ? NumberScale.fit(Arrays.copyOfRange(values, nulls, values.length))
            : null;
    return new Survey(new FeatureInputs(feature, scale, new long[0]), repeated, few);
  }

  /** Numbers, and categories wherever they may help. */
  Inputs forNetwork() {
    return design(false);
  }

  /** Each feature as either a number or categories, since naive Bayes would count it twice. */
  Inputs forBayes() {
    return design(true);
  }

  private Inputs design(boolean independent) {
    int limit = MAX_CATEGORIES_OF_FEATURE;
    while (categories(limit) > MAX_CATEGORIES) {
      limit--;
    }
    List<FeatureInputs> parts = new ArrayList<>();
    for (Survey survey : surveys) {
      long[] categories =
          survey.categories.stream()
              .mapToLong(Category::value)
              .filter(value -> !independent || survey.few || value == Feature.NULL)
              .limit(limit)
              .sorted()
              .toArray();
      NumberScale scale =
          independent && survey.few && categories.length > 0 ? null : survey.number.scale;
      parts.add(new FeatureInputs(survey.number.feature, scale, categories));
    }
    parts.removeIf(part -> part.size() == 0);
    parts.sort(
        Comparator.comparing(FeatureInputs::isFlag).thenComparing(FeatureInputs::isPlainInteger));
    return new Inputs(parts);
  }

  private int categories(int limit) {
    return surveys.stream().mapToInt(survey -> Math.min(limit, survey.categories.size())).sum();
  }
}
