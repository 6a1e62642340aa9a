package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.ShardStores;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which accounts' entries have changed since each campaign's last slice, so that its next need list only those. None of
 * it is stored: after a restart, and once a campaign's changes are too many, its slice is whole again. Not thread-safe.
 *
 * <p>A change costs one insertion, however many campaigns there are; it is distributed to them on demand. A campaign
 * takes about 8 bytes for each of its members.
 */
public final class Changes {
    /** Seeking this part of a slice's accounts one by one costs about as much as scanning them all. */
    private static final int MAX_CHANGED_ONE_IN = 4;

    private static final int ALWAYS_KEPT = 1024;
    private static final int MAX_UNSHARED = 1 << 16;

    private static final class Subscription {
        final Tick tick;
        final IntSet listed;
        final IntSet changed = new IntOpenHashSet();
        long wholeSize;
        boolean overflowed;
        boolean announced;

        Subscription(Tick tick, IntSet listed, long wholeSize) {
            this.tick = tick;
            this.listed = listed;
            this.wholeSize = wholeSize;
        }

        void list(int account) {
            if (tick.query().background() || listed.add(account)) {
                wholeSize++;
            }
        }

        void mark(int account) {
            if (!overflowed && changed.add(account) && changed.size() > ALWAYS_KEPT + wholeSize / MAX_CHANGED_ONE_IN) {
                overflowed = true;
                changed.clear();
            }
        }

        void markThoseOf(IntSet touched) {
            if (tick.query().background()) {
                touched.forEach(this::mark);
            } else {
                IntSet larger = touched.size() > listed.size() ? touched : listed;
                (touched.size() > listed.size() ? listed : touched).forEach(account -> {
                    if (larger.contains(account)) {
                        mark(account);
                    }
                });
            }
        }
    }

    private final Map<String, Subscription> campaigns = new HashMap<>();
    private final Map<String, Set<String>> campaignsOfTopic = new HashMap<>();
    private IntSet touched = new IntOpenHashSet();

    /** Notes that an account's posts, handle or in-edges have changed. */
    public void touch(int account) {
        if (!campaigns.isEmpty() && touched.add(account) && touched.size() >= MAX_UNSHARED) {
            distribute();
        }
    }

    /** Notes that an account's state in a topic has changed, which may make it new to a campaign. */
    public void touchMember(String topic, int account) {
        for (String campaign : campaignsOfTopic.getOrDefault(topic, Set.of())) {
            Objects.requireNonNull(campaigns.get(campaign)).list(account);
        }
        touch(account);
    }

    public int subscribers() {
        return campaigns.size();
    }

    /** Names each campaign that has changed, once between two of its slices. */
    public void announce(Consumer<String> changed) {
        distribute();
        campaigns.forEach((name, campaign) -> {
            if (!campaign.announced && (campaign.overflowed || !campaign.changed.isEmpty())) {
                campaign.announced = true;
                changed.accept(name);
            }
        });
    }

    /** Each tick must be of another campaign. */
    public SliceReader serve(ShardStores stores, List<Tick> ticks) {
        distribute();
        return new SliceReader(
                stores, ticks.stream().map(tick -> subscribe(stores, tick)).toList());
    }

    private Recipient subscribe(ShardStores stores, Tick tick) {
        Subscription last = forget(tick.campaign());
        Subscription known = last != null
                        && !last.overflowed
                        && last.tick.id() == tick.since()
                        && last.tick.query().asksTheSameAs(tick.query())
                ? last
                : null;
        Subscription next = known == null
                ? new Subscription(tick, new IntOpenHashSet(), 0)
                : new Subscription(tick, known.listed, known.wholeSize);
        campaigns.put(tick.campaign(), next);
        for (String topic :
                tick.query().background() ? List.<String>of() : tick.query().topics()) {
            campaignsOfTopic.computeIfAbsent(topic, any -> new HashSet<>()).add(tick.campaign());
        }
        return new Recipient(stores, tick, known == null ? null : known.changed, next::list);
    }

    public void unsubscribe(String campaign) {
        forget(campaign);
    }

    private @Nullable Subscription forget(String name) {
        Subscription campaign = campaigns.remove(name);
        for (String topic :
                campaign == null ? List.<String>of() : campaign.tick.query().topics()) {
            campaignsOfTopic.computeIfPresent(
                    topic, (any, names) -> names.remove(name) && names.isEmpty() ? null : names);
        }
        return campaign;
    }

    private void distribute() {
        if (!touched.isEmpty()) {
            campaigns.values().stream()
                    .filter(campaign -> !campaign.overflowed)
                    .forEach(campaign -> campaign.markThoseOf(touched));
            touched = new IntOpenHashSet();
        }
    }
}
