package dev.bellwether.formats.internal.input.graphfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.model.graph.Graph;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class CapacityTest {
    private static final long GIGABYTE = 1 << 30;
    private static final long LARGE_DISK = 1000 * GIGABYTE;

    /** @param percent of the file that has been read; 0 for a pipe */
    private static ThrowingCallable after(int percent, long edges, long heapGigabytes) {
        Capacity capacity = new Capacity("edges.tsv", heapGigabytes * GIGABYTE, LARGE_DISK);
        capacity.isTableOf(percent == 0 ? 0 : 100 * GIGABYTE);
        capacity.hasRead(percent * GIGABYTE);
        return () -> capacity.check(edges, 40_000_000, 0);
    }

    @Test
    void thePapersFriendsterIsRefusedEarlyAndWithoutAdviceOnTheHeap() {
        for (int heap : new int[] {2, 100}) {
            assertThatThrownBy(after(5, 180_000_000, heap))
                    .hasMessageStartingWith("edges.tsv has about 3.6 billion edges, judging by its first 5%.")
                    .hasMessageContaining("at most 2,147,483,631")
                    .hasMessageNotContaining("Xmx");
        }
    }

    @Test
    void itsTwitterIsRefusedOnlyInAHeapThatIsTooSmall() {
        assertThatCode(after(5, 75_000_000, 12)).doesNotThrowAnyException();
        assertThatThrownBy(after(5, 75_000_000, 4))
                .hasMessageContaining("does not fit the heap of 4,096 MB: it has about 1.5 billion edges")
                .hasMessageContaining("-Xmx15449m")
                .hasMessageEndingWith("a pipe is not estimated");
    }

    @Test
    void shortFirstRowsCondemnNoFile() {
        assertThatCode(after(1, 60_000_000, 12)).doesNotThrowAnyException();
        assertThatCode(after(5, 140_000_000, 12)).doesNotThrowAnyException();
    }

    @Test
    void onlyAGraphThatPromisesToBeSmallKeepsMuchOnTheHeap() {
        Capacity capacity = new Capacity("edges.tsv", 8 * GIGABYTE, LARGE_DISK);
        capacity.hasRead(10_000_000);
        capacity.check(1_000_000, 1000, 0);
        assertThat(capacity.bytesForWaitingEdges()).as("a pipe").isEqualTo(GIGABYTE);

        capacity.isTableOf(GIGABYTE);
        assertThat(capacity.bytesForWaitingEdges()).isEqualTo(4 * GIGABYTE);

        capacity.isTableOf(10 * GIGABYTE);
        assertThat(capacity.bytesForWaitingEdges()).isEqualTo(GIGABYTE);
    }

    @Test
    void aFileThatIsReadThroughItsIndexIsNotEstimated() {
        Capacity capacity = new Capacity("edges.parquet", GIGABYTE, LARGE_DISK);
        capacity.isTableOf(GIGABYTE);
        capacity.hasRead(4096);
        capacity.check(5_000_000, 1000, 0);

        assertThat(capacity.refusal()).contains("does not fit the heap", "5,000,000 edges or more");
    }

    @Test
    void withoutRoomOnDiskTheEdgesStayOnTheHeap() {
        Capacity capacity = new Capacity("edges.tsv", GIGABYTE, 0);
        capacity.check(100_000_000, 1000, 0);

        assertThat(capacity.bytesForWaitingEdges()).isGreaterThan(GIGABYTE);
        assertThat(capacity.refusal()).contains("-Xmx", "-Djava.io.tmpdir");
    }

    @Test
    void aPipeIsRefusedOnceItsEdgesAreTooMany() {
        assertThatCode(after(0, Graph.MAX_EDGES, 100)).doesNotThrowAnyException();
        assertThatThrownBy(after(0, Graph.MAX_EDGES + 1, 100)).hasMessageContaining("2,147,483,632 edges or more");
        assertThatThrownBy(after(0, 600_000_000, 2)).hasMessageContaining("does not fit the heap");
    }
}
