package dev.bellwether.engine.internal.ranking.tick;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Reject;
import dev.bellwether.engine.internal.opinion.PostReader;
import dev.bellwether.engine.internal.outreach.OutreachEntry;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.words.SpikeWords;
import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.ShardGroup;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.shard.state.EventCounts;
import dev.bellwether.engine.internal.shard.state.TopicCount;
import dev.bellwether.engine.internal.shard.text.ExcerptRequest;
import dev.bellwether.engine.internal.shard.text.PostTexts;
import dev.bellwether.engine.internal.snapshot.Assembler;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** What the stream's stages do, in one thread and on the heap. Not thread-safe. */
public final class InMemoryTopology {
    private final PostReader reader;
    private final ShardGroup shards;
    private final int threads;
    private final Map<String, Ranking> latest = new HashMap<>();
    private final Map<String, SpikeWords> words = new HashMap<>();

    public InMemoryTopology(PostReader reader, int shards, int threads) {
        this.reader = reader;
        this.shards = ShardGroup.inMemory(shards);
        this.threads = threads;
    }

    /** As in the decode stage, a post that an opinion model fails on is rejected. */
    public void add(Event event, Consumer<Reject> rejects) {
        Fact fact;
        try {
            fact = Fact.of(event, reader);
        } catch (RuntimeException unforeseen) {
            reject(new Reject("unreadable", unforeseen.toString(), "", ""), rejects);
            return;
        }
        add(fact, rejects);
    }

    public void add(Fact fact, Consumer<Reject> rejects) {
        Reject reject = fact.reject("");
        if (reject == null) {
            shards.apply(fact);
        } else {
            reject(reject, rejects);
        }
    }

    private void reject(Reject reject, Consumer<Reject> rejects) {
        shards.apply(new Fact.Unused(reject.reason(), true));
        rejects.accept(reject);
    }

    public void expireBefore(long time) {
        shards.apply(new Fact.Cutoff(time));
    }

    /** Does all queued work. The counts below are as of this. */
    public void settle() {
        shards.settle();
    }

    public EventCounts tally() {
        return shards.shards().stream().map(GraphShard::tally).reduce(EventCounts.NONE, EventCounts::plus);
    }

    public List<TopicCount> busiestTopics() {
        return TopicCount.busiestOf(shards.shards().stream()
                .map(shard -> shard.busiestTopics(TopicCount.LISTED))
                .toList());
    }

    public PostTexts texts(Collection<String> ids) {
        return PostTexts.of(ids, shards::standing);
    }

    /** The campaign's next ranking. */
    public CampaignRanker.Result rank(Campaign campaign, List<OutreachEntry> outreach, long asOf) {
        settle();
        StageTimes times = new StageTimes();
        Snapshot snapshot = Assembler.snapshot(campaign, asOf, shards.shards());
        CampaignRanker.Result result = CampaignRanker.rankTick(campaign, outreach, snapshot, asOf, times, threads);
        Ranking previous = latest.get(campaign.name());
        long sequence = previous == null ? 1 : Objects.requireNonNull(previous.sequence()) + 1;
        Ranking ranking = words.computeIfAbsent(campaign.name(), name -> new SpikeWords())
                .addTo(result.ranking(), result.snapshot(), posts -> ExcerptRequest.excerpts(posts, shards::standing))
                .after(previous, sequence, campaign.alerts());
        latest.put(campaign.name(), ranking);
        return new CampaignRanker.Result(ranking, result.snapshot());
    }
}
