package dev.bellwether.graph.state;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * What a standing post adds to the graph, once inheritance is worked out. It is stored with the post, so that exactly
 * this can be retracted.
 *
 * @param local whether the author's in-edges are on this shard
 * @param topics ascending
 * @param reactsTo an account, or {@link Account#NONE}
 */
public record Contribution(PostCopy post, int author, boolean local, IntList topics, int opinion, int reactsTo) {
    void write(Encoder out) {
        post.writeContent(out).unsigned(author).flag(local).unsigned(topics.size());
        topics.forEach(out::unsigned);
        out.signed(opinion).signed(reactsTo);
    }

    static Contribution read(String id, Decoder in) {
        PostCopy post = PostCopy.readContent(id, in);
        int author = in.count();
        boolean local = in.flag();
        int[] topics = new int[in.count()];
        for (int i = 0; i < topics.length; i++) {
            topics[i] = in.count();
        }
        return new Contribution(post, author, local, IntArrayList.wrap(topics), (int) in.signed(), (int) in.signed());
    }

    /** Whether a post that reacts to this one gets the same from the other. */
    public boolean passesOnTheSameAs(Contribution other) {
        return author == other.author && opinion == other.opinion && topics.equals(other.topics);
    }
}
