package dev.bellwether.ranking.campaign;

/** A reason for an edge. A campaign picks the reasons that it counts. */
public enum EdgeKind {
    FOLLOW,
    RETWEET,
    REPLY,
    QUOTE
}
