package dev.bellwether.event;

/** Makes a post count as never sent, whether it arrives before or after this. */
public record PostDeletion(String id) implements Event {}
