package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.outreach.OutreachEntry;
import dev.bellwether.engine.internal.outreach.OutreachList;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import dev.bellwether.engine.internal.ranking.tick.Definitions;
import dev.bellwether.engine.internal.ranking.words.SpikeWords;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.snapshot.CampaignPosts;
import dev.bellwether.streams.internal.stage.Edit;
import dev.bellwether.streams.internal.stage.Publication;
import dev.bellwether.streams.internal.stage.Punctuation;
import dev.bellwether.streams.internal.stage.RankInput;
import dev.bellwether.streams.internal.stage.Receipt;
import dev.bellwether.streams.internal.stage.RecordJson;
import dev.bellwether.streams.internal.stage.StageOutput;
import dev.bellwether.streams.internal.stage.StageSetup;
import dev.bellwether.streams.internal.stage.StatusRecords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ticks the campaigns of one partition, gathers their slices, has the {@link RankingPool} rank them, and publishes the
 * result. The sequence number is stored in the transaction that publishes it, so each is seen exactly once.
 */
public final class RankStage implements Processor<String, RankInput, String, StageOutput<Void>> {
    private static final Logger LOG = LoggerFactory.getLogger(RankStage.class);
    private static final long LIVE_CHECK_MILLIS = 10;

    /** A replay waits for each step, and a live processor only for its next commit. */
    private static final long REPLAY_CHECK_MILLIS = 1;

    private final StageSetup setup;
    private final RankingPool pool;
    private final long checkMillis;
    private final RankingPool.Listener listener;
    private final Map<String, CampaignCycle> cycles = new HashMap<>();
    private final Map<String, CampaignSlices> slices = new HashMap<>();
    private final Map<String, OutreachList> outreach = new HashMap<>();
    private final Map<String, SpikeWords> words = new HashMap<>();
    private ProcessorContext<String, StageOutput<Void>> context;
    private CampaignStore store;
    private AlertDesk alerts;
    private Punctuation nextCheck;
    private boolean restarted = true;

    public RankStage(StageSetup setup, RankingPool pool) {
        this.pool = pool;
        this.setup = setup;
        checkMillis = setup.replaying() ? REPLAY_CHECK_MILLIS : LIVE_CHECK_MILLIS;
        listener = pool.listener();
    }

    @Override
    public void init(ProcessorContext<String, StageOutput<Void>> context) {
        this.context = context;
        store = new CampaignStore(context.getStateStore(setup.topics().local(CampaignStore.NAME)));
        outreach.putAll(store.outreach());
        alerts = new AlertDesk(
                store,
                alert -> publish(Publication.of(setup.topics().alerts(), alert.campaign(), RecordJson.write(alert))));
        store.orders().forEach(this::startCycle);
        nextCheck = new Punctuation(context, this::advance);
        nextCheck.runIn(checkMillis);
    }

    @Override
    public void process(Record<String, RankInput> record) {
        nextCheck.runIn(checkMillis);
        RankInput input = record.value();
        String name = input.campaign();
        long now = context.currentSystemTimeMs();
        CampaignCycle cycle = cycles.get(name);
        if (name == null) {
            cycles.values().forEach(each -> each.hear(input, now));
        } else if (input instanceof RankInput.Define || input instanceof RankInput.RankOnce) {
            if (cycle == null || !cycle.order.equals(input)) {
                store.putOrder(name, input);
                report(startCycle(input), null);
            }
        } else if (input instanceof RankInput.Remove) {
            remove(name);
        } else if (input instanceof RankInput.Contact contact) {
            note(contact);
        } else if (input instanceof RankInput.Acknowledge done) {
            publish(Publication.of(setup.topics().status(), Receipt.KEY, RecordJson.write(done.receipt())));
        } else if (cycle != null) {
            cycle.hear(input, now);
        }
    }

    @Override
    public void close() {
        nextCheck.cancel();
        cycles.values().forEach(CampaignCycle::cancel);
        slices.values().forEach(CampaignSlices::discard);
        cycles.keySet().forEach(listener::released);
    }

    private CampaignCycle startCycle(RankInput order) {
        String name = Objects.requireNonNull(order.campaign());
        String definition = order instanceof RankInput.Define define
                ? define.definition()
                : ((RankInput.RankOnce) order).definition();
        CampaignSlices kept =
                slices.computeIfAbsent(name, any -> new CampaignSlices(setup.shards(), pool.sliceMemory()));
        CampaignCycle cycle = new CampaignCycle(
                Definitions.read(name, definition),
                order,
                () -> outreachOf(order),
                kept,
                words.computeIfAbsent(name, any -> new SpikeWords()),
                setup.shards(),
                pool);
        CampaignCycle earlier = cycles.put(name, cycle);
        if (earlier != null) {
            earlier.cancel();
        }
        return cycle;
    }

    private List<OutreachEntry> outreachOf(RankInput order) {
        return order instanceof RankInput.RankOnce once
                ? once.outreach()
                : outreach.getOrDefault(order.campaign(), new OutreachList()).entries();
    }

    private void note(RankInput.Contact contact) {
        store.put(contact);
        OutreachList list = outreach.computeIfAbsent(contact.campaign(), any -> new OutreachList());
        list.remove(contact.user());
        Optional.ofNullable(contact.entry()).ifPresent(list::put);
        if (list.size() == 0) {
            outreach.remove(contact.campaign());
        }
        Optional.ofNullable(cycles.get(contact.campaign())).ifPresent(CampaignCycle::outreachChanged);
    }

    /** Under its id, an entry stays with its account through a change of handle, and goes with it when it is erased. */
    private void tellIdentities(String campaign, Map<String, OutreachEntry> identified) {
        identified.forEach((name, entry) -> publish(Publication.of(
                setup.topics().edits(),
                campaign,
                Edit.write(new Edit.Identified(campaign, name, entry.user(), entry.handle())))));
    }

    private void remove(String name) {
        endCycle(name);
        Optional.ofNullable(slices.remove(name)).ifPresent(CampaignSlices::discard);
        words.remove(name);
        tellShards(Tick.unsubscribe(name));
        alerts.removed(name);
        CampaignStore.Published last = store.published(name);
        if (last.ranking() != null) {
            store.putPublished(name, last.sequence(), null);
            publish(Publication.of(setup.topics().seeds(), name, null));
        }
        publish(Publication.of(setup.topics().status(), StatusRecords.CAMPAIGN + name, null));
        listener.released(name);
    }

    private void endCycle(String name) {
        CampaignCycle cycle = cycles.remove(name);
        if (cycle != null) {
            cycle.cancel();
        }
        store.putOrder(name, null);
    }

    private void advance(long now) {
        if (restarted) {
            // A failure that the last owner reported no longer holds: this one tries afresh.
            cycles.values().forEach(cycle -> report(cycle, null));
            restarted = false;
        }
        for (CampaignCycle cycle : List.copyOf(cycles.values())) {
            Future<RankingPool.Outcome> finished = cycle.takeFinished();
            if (finished != null) {
                finish(cycle, finished, now);
                setup.commitIfAwaited(context);
                continue;
            }
            cycle.excerpts.sendDue(now, (request, shard) -> {
                publish(new Publication(setup.topics().ticks(), shard, request.campaign(), request.write()));
                setup.commitIfAwaited(context);
            });
            Tick tick = cycle.tickIfDue(now);
            if (tick != null) {
                tellShards(tick);
                setup.commitIfAwaited(context);
            } else if (cycle.isIdle()) {
                alerts.idle(cycle.campaign.name(), cycle.campaign.every(), now);
            }
        }
        cycles.values().stream()
                .mapToLong(cycle -> Math.min(
                        cycle.nextCheck(now),
                        cycle.isIdle() ? alerts.nextCheck(cycle.campaign.name()) : Long.MAX_VALUE))
                .filter(due -> due != Long.MAX_VALUE)
                .min()
                .ifPresent(due -> nextCheck.runIn(Math.max(checkMillis, due - now)));
    }

    private void tellShards(Tick tick) {
        for (int shard = 0; shard < setup.shards(); shard++) {
            publish(new Publication(setup.topics().ticks(), shard, tick.campaign(), tick.write()));
        }
    }

    private void finish(CampaignCycle cycle, Future<RankingPool.Outcome> finished, long now) {
        String name = cycle.campaign.name();
        try {
            RankingPool.Outcome outcome = finished.get();
            Ranking ranking = outcome.ranking();
            if (ranking != null) {
                publishRanking(cycle, ranking, outcome.snapshot().snapshot().posts(), now);
                listener.ranked(name, ranking, outcome.snapshot());
            }
            if (!setup.replaying()) {
                tellIdentities(name, outcome.identified());
            }
            if (cycle.succeeded(outcome)) {
                report(cycle, null);
            }
        } catch (ExecutionException | UserException failed) {
            Throwable cause =
                    failed instanceof UserException ? failed : Objects.requireNonNullElse(failed.getCause(), failed);
            LOG.error("Campaign {} could not be ranked", name, cause);
            String failure = cause instanceof UserException
                    ? String.valueOf(cause.getMessage())
                    : "a fault in Bellwether itself (" + cause + ")";
            cycle.failed(now);
            report(cycle, failure);
            listener.failed(name, failure);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
        if (cycle.order instanceof RankInput.RankOnce) {
            endCycle(name);
        }
    }

    private void publishRanking(CampaignCycle cycle, Ranking ranking, CampaignPosts posts, long now) {
        String name = cycle.campaign.name();
        CampaignStore.Published last = store.published(name);
        Ranking previous = last.ranking();
        long sequence = last.sequence() + 1;
        if (cycle.order instanceof RankInput.RankOnce once) {
            if (previous != null && Objects.equals(previous.asOf(), ranking.asOf())) {
                return;
            }
            sequence = Math.max(sequence, once.after() + 1);
        }
        Ranking next = ranking.after(previous, sequence, cycle.campaign.alerts());
        byte[] json = RankingJson.write(next);
        setup.limits().requireRoom(json, setup.topics().seeds());
        store.putPublished(name, sequence, json);
        publish(Publication.of(setup.topics().seeds(), name, json));
        if (setup.limits().hasAlerts() && !setup.replaying()) {
            alerts.ranked(next, previous != null, posts, cycle.campaign.every(), now);
        }
    }

    private void report(CampaignCycle cycle, @Nullable String failure) {
        boolean automatic = cycle.order instanceof RankInput.Define define && define.automatic();
        StatusRecords.OfCampaign status =
                new StatusRecords.OfCampaign(Definitions.write(cycle.campaign), automatic, failure);
        publish(Publication.of(
                setup.topics().status(), StatusRecords.CAMPAIGN + cycle.campaign.name(), RecordJson.write(status)));
    }

    private void publish(Publication publication) {
        StageOutput.publish(context, publication);
    }
}
