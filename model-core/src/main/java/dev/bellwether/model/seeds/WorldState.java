package dev.bellwether.model.seeds;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * The nodes that are active in one sampled world, each with the claim that won it and its opinion. Thousands of these are
 * probed in turn, so a node and its value share one slot of an open-addressed table: a probe costs one cache miss.
 *
 * <p>For one writer, or many readers; 16 to 32 bytes per active node.
 */
final class WorldState {
    /** The value of an inactive node. Its claim is worse than any real one. */
    static final int INACTIVE = 0x7FFF_0000;

    /** A seed's claim. Any other has the step in its high byte and a random priority in its low one. */
    static final int SEED_CLAIM = 0;

    static final int LAST_STEP = 0x7E;

    private static final float OPINION_SCALE = 1 << 14;

    private final int index;
    private final long coins;
    private long[] slots = new long[8];
    private int size;

    interface Visitor {
        void visit(int node, int value);
    }

    WorldState(int index, long coins) {
        this.index = index;
        this.coins = coins;
    }

    /** Its place among the sampled worlds. */
    int index() {
        return index;
    }

    /** The number that fixes its coins. */
    long coins() {
        return coins;
    }

    static int value(int claim, float opinion) {
        return claim << 16 | ((int) (opinion * OPINION_SCALE) & 0xFFFF);
    }

    static int claim(int value) {
        return value >>> 16;
    }

    static float opinion(int value) {
        return (short) value * (1 / OPINION_SCALE);
    }

    int get(int node) {
        long slot = slots[find(node)];
        return slot == 0 ? INACTIVE : (int) slot;
    }

    void put(int node, int value) {
        int place = find(node);
        boolean added = slots[place] == 0;
        slots[place] = (node + 1L) << 32 | value;
        if (added && ++size > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long slot : old) {
                if (slot != 0) {
                    slots[find(node(slot))] = slot;
                }
            }
        }
    }

    int size() {
        return size;
    }

    void forEach(Visitor visitor) {
        for (long slot : slots) {
            if (slot != 0) {
                visitor.visit(node(slot), (int) slot);
            }
        }
    }

    private int find(int node) {
        int mask = slots.length - 1;
        int place = HashCommon.mix(node) & mask;
        while (slots[place] != 0 && node(slots[place]) != node) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private static int node(long slot) {
        return (int) (slot >>> 32) - 1;
    }
}
