/**
 * The paper's models: logistic regression, Gaussian naive Bayes and multi-layer perceptrons. Each
 * gives every value a score, from which a prefix code is derived row by row. Their trainers and
 * arithmetic kernels are here too. Internal: not part of the supported API.
 */
@NullMarked
package dev.lsf.model.dense;

import org.jspecify.annotations.NullMarked;
