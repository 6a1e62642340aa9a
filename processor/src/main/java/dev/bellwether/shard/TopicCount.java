package dev.bellwether.shard;

/** How busy a topic is. */
public record TopicCount(String topic, long posts, int members) {}
