package dev.lsf.model;

/** The label that a model finds likeliest in a row, and the probability that it gives it. */
public record Prediction(int label, double probability) {}
