package dev.bellwether.graph.slice;

import dev.bellwether.event.Source;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.fact.Provenance;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's post as a slice lists it.
 *
 * @param author by the shard's own number
 * @param addressee the id of the account that it reacts to, unless that is its author, or is erased or hidden
 * @param opinion in ten-thousandths
 * @param topics all that it has, by the shard's own numbers
 */
public record SlicedPost(
        String id,
        int author,
        long time,
        Source.@Nullable Kind kind,
        @Nullable String source,
        @Nullable String addressee,
        int opinion,
        IntList topics,
        Provenance provenance,
        boolean standIn) {

    void write(Encoder out) {
        out.string(id).unsigned(author).signed(time).tag(PostCopy.tagOf(kind));
        provenance
                .write(out.string(source).string(addressee).signed(opinion).numbers(topics))
                .flag(standIn);
    }

    static SlicedPost read(Decoder in) {
        return new SlicedPost(
                in.string(),
                in.count(),
                in.signed(),
                PostCopy.kindOf(in.tag()),
                in.optionalString(),
                in.optionalString(),
                (int) in.signed(),
                in.numbers(),
                Provenance.read(in),
                in.flag());
    }
}
