package dev.bellwether.model.graph;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbered blocks of ints, on the heap until they outgrow their allowance, and from then on all in a temporary file.
 * Blocks are small, so the collector can move every one. For one thread.
 */
final class BlockStore implements AutoCloseable {
    static final int MOST_INTS = 1 << 13;

    private static final int[] RELEASED = {};

    private final List<int[]> held = new ArrayList<>();

    /** The byte at which each block starts, and then the one after the last. */
    private final LongArrayList starts = LongArrayList.of(0);

    private @Nullable Path folder;
    private long allowance;
    private @Nullable SpillFile file;

    void spillTo(Path temporaryFolder, long heapBytes) {
        folder = temporaryFolder;
        allowance = heapBytes;
    }

    /** Stores the first {@code length} values, and returns the block's number. */
    int add(int[] values, int length) {
        int block = starts.size() - 1;
        long end = starts.getLong(block) + (long) Integer.BYTES * length;
        starts.add(end);
        try {
            if (file == null && folder != null && end > allowance) {
                file = new SpillFile(folder);
                for (int[] earlier : held) {
                    file.append(earlier, earlier.length);
                }
                held.clear();
            }
            if (file == null) {
                held.add(Arrays.copyOf(values, length));
            } else {
                file.append(values, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return block;
    }

    /** Copies a block into the array, and returns its length. */
    int read(int block, int[] into) {
        int length = (int) (starts.getLong(block + 1) - starts.getLong(block)) / Integer.BYTES;
        if (file == null) {
            System.arraycopy(held.get(block), 0, into, 0, length);
            return length;
        }
        try {
            file.read(starts.getLong(block), into, length);
            return length;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void release(int block) {
        if (file == null) {
            held.set(block, RELEASED);
        }
    }

    @Override
    public void close() {
        held.clear();
        try {
            if (file != null) {
                file.channel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The system deletes it when it is closed, or when the process ends in any way. */
    private static final class SpillFile {
        private final FileChannel channel;
        private final ByteBuffer bytes =
                ByteBuffer.allocateDirect(Integer.BYTES * MOST_INTS).order(ByteOrder.nativeOrder());

        SpillFile(Path folder) throws IOException {
            channel = FileChannel.open(
                    Files.createTempFile(folder, "bellwether-edges", null), READ, WRITE, DELETE_ON_CLOSE);
        }

        void append(int[] values, int length) throws IOException {
            bytes.clear().limit(Integer.BYTES * length).asIntBuffer().put(values, 0, length);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        }

        void read(long start, int[] into, int length) throws IOException {
            bytes.clear().limit(Integer.BYTES * length);
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, start + bytes.position()) < 0) {
                    throw new EOFException("the temporary file is cut off");
                }
            }
            bytes.flip().asIntBuffer().get(into, 0, length);
        }
    }
}
