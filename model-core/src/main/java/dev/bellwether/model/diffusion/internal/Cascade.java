package dev.bellwether.model.diffusion.internal;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;

/**
 * A reusable simulator of single cascades, each in a {@linkplain Coins world}. Totals leave out the seeds.
 *
 * <p>For one thread. It takes about 32 bytes per node, and a cascade costs only what it touches.
 */
public abstract sealed class Cascade permits IndependentCascade, ThresholdCascade {
    /** Opinions are summed as multiples of this, so sums are exact and do not depend on their order. */
    public static final double UNIT = 0x1p-26;

    /** What it costs to activate a node, counted in edges scanned. */
    static final int WORK_PER_NODE = 12;

    final Graph graph;
    long world;
    int reach;
    long positiveUnits;
    long negativeUnits;
    long work;

    /** Is told what a new seed changes, by the out-edge of that seed through which the change came. */
    public interface Changes {
        void add(int seedEdge, int reach, long positiveUnits, long negativeUnits);
    }

    Cascade(Graph graph) {
        this.graph = graph;
    }

    /** A simulator for a graph that has passed {@link Model#check}. */
    public static Cascade of(Graph graph, Model model) {
        return model.usesThresholds()
                ? new ThresholdCascade(graph, model == Model.OC)
                : new IndependentCascade(graph, model == Model.ICN);
    }

    /** Forgets the last cascade, and runs one from these seeds. */
    public abstract void run(long world, int[] seeds);

    /** Turns the last cascade into the one that would have run, in the same world, with this seed as well. */
    public abstract void add(int seed, Changes changes);

    public final int reach() {
        return reach;
    }

    public final double positive() {
        return positiveUnits * UNIT;
    }

    public final double negative() {
        return negativeUnits * UNIT;
    }

    public final double value(Payoff payoff) {
        return payoff.of(reach, positive(), negative());
    }

    /** The size of the last cascade, in edges scanned plus a charge for each active node. Budgets count this. */
    public final long work() {
        return work;
    }

    final void restart(long newWorld) {
        world = newWorld;
        reach = 0;
        positiveUnits = 0;
        negativeUnits = 0;
        work = WORK_PER_NODE;
    }

    static int units(float opinion) {
        return (int) (opinion * (float) (1 / UNIT));
    }
}
