package dev.bellwether.streams.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacerTest {
    private final Pacer pacer = new Pacer(() -> 0);

    @Test
    void manyCampaignsHearOfChangesSeldomWhileFactsPileUpAndAtOnceAfterwards() {
        pacer.factArrived(10_000, 9900);
        long usual = pacer.noticeMillis(10_000, 50);

        pacer.factArrived(20_000, 10_000);
        assertThat(pacer.noticeMillis(20_000, 1)).isLessThan(1000);
        assertThat(pacer.noticeMillis(20_000, 50)).isEqualTo(10_000);
        assertThat(pacer.noticeMillis(20_000, 1000)).as("none waits for ever").isEqualTo(30_000);
        assertThat(pacer.noticeMillis(21_000, 50)).isEqualTo(usual).isLessThan(1000);
    }
}
