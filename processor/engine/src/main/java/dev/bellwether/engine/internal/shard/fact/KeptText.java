package dev.bellwether.engine.internal.shard.fact;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A post's whole text, so that a later search finds what a replay would. It stays in UTF-8 until it is read, since each
 * reaction to the post reads and writes its slot. Immutable.
 */
public final class KeptText {
    /** Of a post that has none. */
    static final KeptText EMPTY = of("");

    /** In UTF-16 units. */
    private static final int SHOWN_LENGTH = 4_000;

    private static final Hasher64 HASHER = Hashing.wyhashFinal4();

    private final byte[] utf8;

    private KeptText(byte[] utf8) {
        this.utf8 = utf8;
    }

    static KeptText of(String text) {
        return new KeptText(text.getBytes(StandardCharsets.UTF_8));
    }

    static @Nullable KeptText read(Decoder in) {
        byte[] utf8 = in.optionalBlock();
        return utf8 == null ? null : new KeptText(utf8);
    }

    static Encoder write(@Nullable KeptText text, Encoder out) {
        return text == null ? out.string(null) : out.block(text.utf8);
    }

    int bytes() {
        return utf8.length;
    }

    /** Part of the stored format. */
    long digest() {
        return HASHER.hashBytesToLong(utf8);
    }

    /** As much as is shown, cut between code points. */
    String start() {
        String text = toString();
        return text.length() <= SHOWN_LENGTH ? text : text.substring(0, text.offsetByCodePoints(SHOWN_LENGTH + 1, -1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeptText text && Arrays.equals(utf8, text.utf8);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(utf8);
    }

    @Override
    public String toString() {
        return new String(utf8, StandardCharsets.UTF_8);
    }
}
