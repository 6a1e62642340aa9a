package dev.bellwether.lab.benchmark.stream;

/** What {@link StreamBenchmark} can measure, each with its usual number of accounts. */
public enum Scenario {
    /** Follows, then posts in time order, with their text kept and without, beside the baseline. */
    THROUGHPUT(40_000),
    /** A backlog of posts into the live processor, with the broker beside it and ever further off. */
    DELAY(20_000),
    /** A stream, and one ten times as large. */
    GROWTH(30_000),
    /** The same with the posts newest first. */
    REVERSED(30_000),
    /** One account that all follow, one topic that all join, and the original that all retweet arriving last. */
    SKEW(1_000_000),
    /** The paper's graph, from events to 100 seeds. */
    PAPER(1_600_000),
    /** From an event to the live ranking that shows it. */
    LATENCY(10_000),
    /** The same, alone and beside 199 quiet campaigns that share no member with it. */
    CAMPAIGNS(10_000),
    /** What a post costs on several shards, beside what it costs on one. */
    SHARDS(20_000),
    /** A ranking after 1,000 new posts, beside one from a full snapshot. */
    CHANGE(100_000),
    /** From one new post to the live ranking of a large graph, stage by stage. */
    TICK(170_000),
    /** 50 live campaigns over the same accounts after a burst of posts, beside one. */
    BURST(5000),
    /** Posts with 100 queries in force, beside the same with one. */
    QUERIES(15_000),
    /** Posts with their text kept, beside the same without. */
    TEXT(15_000);

    private final int accounts;

    Scenario(int accounts) {
        this.accounts = accounts;
    }

    public int accounts() {
        return accounts;
    }
}
