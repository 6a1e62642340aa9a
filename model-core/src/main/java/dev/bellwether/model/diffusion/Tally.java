package dev.bellwether.model.diffusion;

/** The running mean and variance of a sample, by Welford's update and Chan's merge. For one thread. */
final class Tally {
    private long count;
    private double mean;
    private double squares;

    void add(double value) {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
    }

    void merge(Tally other) {
        double step = other.mean - mean;
        double share = (double) other.count / (count + other.count);
        mean += step * share;
        squares += other.squares + step * step * count * share;
        count += other.count;
    }

    double mean() {
        return mean;
    }

    double stderr() {
        return count < 2 ? 0 : Math.sqrt(squares / (count - 1) / count);
    }
}
