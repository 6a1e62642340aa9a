package dev.bellwether.engine.internal.snapshot.csr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A campaign's post ids, end to end in one array of UTF-8, with a hash index from id to post. 16 bytes an id beside its
 * own.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer wraps a chunk, and has no offset.
public final class PostIds {
    /** Ids come from users, so the hash is seeded at random against hash flooding. */
    private static final Hasher64 HASHER =
            Hashing.wyhashFinal4(ThreadLocalRandom.current().nextLong());

    private final ByteArrayList bytes = new ByteArrayList();
    private final int[] starts;

    /** Open addressing, at most half full: a post's index plus 1, or 0. */
    private final int[] table;

    private int size;

    public PostIds(int capacity) {
        starts = new int[capacity + 1];
        table = new int[HashCommon.arraySize(capacity, Hash.FAST_LOAD_FACTOR)];
    }

    public void add(ByteBuffer id) {
        int slot = slotOf(id);
        bytes.addElements(bytes.size(), id.array(), id.position(), id.remaining());
        starts[++size] = bytes.size();
        if (table[slot] == 0) {
            table[slot] = size;
        }
    }

    /** The first post with this id, or -1. */
    public int find(ByteBuffer id) {
        return table[slotOf(id)] - 1;
    }

    public String get(int post) {
        return new String(bytes.elements(), starts[post], starts[post + 1] - starts[post], UTF_8);
    }

    public ByteBuffer bytesOf(int post) {
        return ByteBuffer.wrap(bytes.elements(), starts[post], starts[post + 1] - starts[post]);
    }

    /** A copy with no room to spare. */
    public PostIds trimmed() {
        PostIds copy = new PostIds(size);
        for (int post = 0; post < size; post++) {
            copy.add(bytesOf(post));
        }
        return copy;
    }

    public void digest(HashStream64 hash) {
        hash.putBytes(bytes.elements(), 0, bytes.size()).putInts(starts);
    }

    private int slotOf(ByteBuffer id) {
        int slot = HASHER.hashBytesToInt(id.array(), id.position(), id.remaining()) & (table.length - 1);
        while (table[slot] != 0
                && !Arrays.equals(
                        bytes.elements(),
                        starts[table[slot] - 1],
                        starts[table[slot]],
                        id.array(),
                        id.position(),
                        id.limit())) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
