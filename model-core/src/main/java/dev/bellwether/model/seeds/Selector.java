package dev.bellwether.model.seeds;

/**
 * A seed selection algorithm. It collects its seeds in {@link Picks}, gives the same result at any thread count, and
 * throws {@link IllegalArgumentException} up front for a problem that it does not fit.
 */
@FunctionalInterface
interface Selector {
    Selection select(Problem problem);
}
