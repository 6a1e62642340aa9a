package dev.bellwether.lab.soak;

import dev.bellwether.event.Event;
import dev.bellwether.event.Reject;
import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.rank.CampaignRanker;
import dev.bellwether.graph.shard.GraphShard;
import dev.bellwether.graph.snapshot.Assembler;
import dev.bellwether.graph.snapshot.Snapshot;
import dev.bellwether.graph.state.EventCounts;
import dev.bellwether.input.record.EventSink;
import dev.bellwether.opinion.PostReader;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.Thresholds;
import dev.bellwether.ranking.campaign.Campaign;
import java.util.Arrays;
import java.util.List;

/** The run that the faults are held against: the same records through one shard on the heap. Thread-safe. */
final class Undisturbed implements EventSink {
    private final PostReader reader = PostReader.create(List.of(), null);
    private final GraphShard shard = GraphShard.inMemory();

    @Override
    public synchronized void event(Event event) {
        shard.apply(Fact.of(event, reader));
    }

    @Override
    public synchronized void reject(Reject reject) {
        shard.apply(new Fact.Unused(reject.reason(), true));
    }

    synchronized EventCounts tally() {
        return shard.tally();
    }

    synchronized List<Object> answer(Campaign campaign, long asOf) {
        shard.settle();
        Snapshot snapshot = Assembler.snapshot(campaign, asOf, List.of(shard));
        return answer(CampaignRanker.rank(campaign, snapshot, 1).ranking());
    }

    /** The part of a ranking that depends on the events and options alone. */
    static List<Object> answer(Ranking ranking) {
        Ranking alone = ranking.after(null, 1, Thresholds.DEFAULT);
        return Arrays.asList(alone.graph(), alone.mood(), alone.seeds(), alone.forecast(), alone.baseline());
    }
}
