package dev.bellwether.stream.stage;

import dev.bellwether.graph.fact.StoredFormat;
import dev.bellwether.graph.slice.SliceQuery;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;

/**
 * The rank stage's request to a shard for its slice of a campaign's graph.
 *
 * @param id tells the answer from that to an earlier request
 */
public record Tick(String campaign, long id, SliceQuery query) {
    public byte[] write() {
        Encoder out = new Encoder()
                .tag(StoredFormat.VERSION)
                .string(campaign)
                .signed(id)
                .strings(query.topics());
        return out.flag(query.background())
                .flag(query.countTopics())
                .signed(query.now())
                .toBytes();
    }

    public static Tick read(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        StoredFormat.require("A tick", in.tag());
        return new Tick(in.string(), in.signed(), new SliceQuery(in.strings(), in.flag(), in.flag(), in.signed()));
    }
}
