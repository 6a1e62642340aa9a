package dev.bellwether.opinion;

/** One example to train or test a model on. */
public record LabelledText(String text, Sentiment label) {}
