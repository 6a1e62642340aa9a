package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.ShardStores;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/** Bounded steps of reading, in order. Each phase takes a step and says whether it is over. */
final class Phases {
    private final ShardStores stores;
    private final Deque<BooleanSupplier> left = new ArrayDeque<>();

    Phases(ShardStores stores) {
        this.stores = stores;
    }

    void add(BooleanSupplier phase) {
        left.add(phase);
    }

    void then(Runnable once) {
        add(() -> {
            once.run();
            return true;
        });
    }

    boolean isDone() {
        return left.isEmpty();
    }

    /** A phase that cannot be read is given up, so that the slice still ends. */
    void step() {
        try {
            if (!isDone() && left.element().getAsBoolean()) {
                left.remove();
            }
        } catch (RuntimeException thrown) {
            stores.tolerate(thrown);
            left.remove();
        }
    }
}
