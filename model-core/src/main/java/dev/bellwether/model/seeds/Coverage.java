package dev.bellwether.model.seeds;

import java.util.Arrays;
import java.util.BitSet;

/** Greedy maximum coverage of {@link ReverseSets}. One instance makes one selection, on one thread. */
final class Coverage {
    private final Problem problem;
    private final ReverseSets sets;
    private final int[] offsets;
    private final int[] setsByNode;
    private final BitSet covered = new BitSet();

    /** By node, the uncovered sets that it is in, less all those that it is the root of: a seed is not reached. */
    private final int[] gains;

    private Coverage(Problem problem, ReverseSets sets) {
        this.problem = problem;
        this.sets = sets;
        int nodes = problem.graph().nodeCount();
        offsets = new int[nodes + 1];
        gains = new int[nodes];
        setsByNode = new int[sets.start(sets.count())];
        for (int position = 0; position < setsByNode.length; position++) {
            gains[sets.member(position)]++;
        }
        for (int node = 0; node < nodes; node++) {
            offsets[node + 1] = offsets[node] + gains[node];
        }
        int[] next = Arrays.copyOf(offsets, nodes);
        for (int set = 0; set < sets.count(); set++) {
            gains[sets.member(sets.start(set))]--;
            for (int position = sets.start(set); position < sets.start(set + 1); position++) {
                setsByNode[next[sets.member(position)]++] = set;
            }
        }
    }

    static Selection select(Problem problem, ReverseSets sets) {
        return new Coverage(problem, sets).select();
    }

    /** The estimated spread of a selection and the engaged accounts, themselves included. */
    static double spread(Problem problem, ReverseSets sets, Selection selection) {
        BitSet seeds = new BitSet();
        Arrays.stream(problem.engaged()).forEach(seeds::set);
        Arrays.stream(selection.nodes()).forEach(seeds::set);
        int touched = 0;
        for (int set = 0; set < sets.count(); set++) {
            int position = sets.start(set);
            while (position < sets.start(set + 1) && !seeds.get(sets.member(position))) {
                position++;
            }
            touched += position < sets.start(set + 1) ? 1 : 0;
        }
        return (double) problem.graph().nodeCount() * touched / sets.count();
    }

    private Selection select() {
        Arrays.stream(problem.engaged()).forEach(this::cover);
        Picks picks = new Picks(problem);
        NodeQueue queue = new NodeQueue(gains.length, picks::allows, node -> gains[node]);
        while (picks.wantsMore()) {
            int node = queue.poll();
            if (!queue.wouldLead(node, gains[node])) {
                queue.add(node, gains[node]);
            } else if (gains[node] > 0) {
                picks.add(node, (double) gains.length * gains[node] / sets.count());
                cover(node);
            } else {
                break;
            }
        }
        return picks.finish();
    }

    private void cover(int node) {
        problem.execution().checkCancelled();
        for (int i = offsets[node]; i < offsets[node + 1]; i++) {
            int set = setsByNode[i];
            if (!covered.get(set)) {
                covered.set(set);
                for (int position = sets.start(set); position < sets.start(set + 1); position++) {
                    gains[sets.member(position)]--;
                }
            }
        }
    }
}
