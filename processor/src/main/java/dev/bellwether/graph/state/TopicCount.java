package dev.bellwether.graph.state;

/** How busy a topic is. */
public record TopicCount(String topic, long posts, int members) {}
