package dev.bellwether.graph.shard;

import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Page;
import dev.bellwether.graph.store.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Removes an account: its audience's edges to it, then its posts, then its own edges. Only its id stays, marked, so that
 * whatever arrives later is refused.
 */
final class ErasureRules {
    static final String DROP_REASON = "erased-account";
    private static final int PER_TURN = 64;

    private final ShardStores stores;
    private final CopyRules copies;
    private final EdgeRules edges;

    ErasureRules(ShardStores stores, CopyRules copies, EdgeRules edges) {
        this.stores = stores;
        this.copies = copies;
        this.edges = edges;
    }

    void erase(String user) {
        Account account = stores.accounts().named(user);
        if (!account.erased) {
            account.erased = true;
            account.handle = null;
            account.handleTime = 0;
            stores.accounts().save(account);
            stores.backlog()
                    .restart(
                            Backlog.Kind.ERASE,
                            new Encoder().sortableInt(account.number).toBytes());
        }
    }

    byte @Nullable [] advance(byte[] subject, byte[] progress) {
        int account = new Decoder(subject).sortableInt();
        Decoder saved = new Decoder(progress);
        int nextListener = saved.hasMore() ? saved.count() : 0;
        int[] audience = stores.outEdges().from(account, nextListener, PER_TURN);
        Scan<Timelines.Entry> posts = stores.timelines().of(account).resume(saved);
        Scan<InEdges.EdgePage> inEdges = stores.inEdges().of(account).resume(saved);
        if (audience.length > 0) {
            for (int listener : audience) {
                edges.sever(account, listener);
                nextListener = listener + 1;
            }
        } else if (!posts.isDone()) {
            posts.next(PER_TURN).forEach(entry -> copies.review(stores.posts().get(entry.post())));
        } else if (!inEdges.isDone()) {
            inEdges.next(1).forEach(page -> removeInEdges(account, page.rows()));
        } else {
            stores.inEdges().forget(account);
            stores.namedFollows().forget(account);
            return null;
        }
        return inEdges.savePosition(posts.savePosition(new Encoder().unsigned(nextListener)))
                .toBytes();
    }

    private void removeInEdges(int account, Page rows) {
        InEdges.Listener listener = stores.inEdges().open(account);
        for (int row = 0; row < rows.size(); row++) {
            listener.remove(rows.key(row));
        }
        listener.save();
    }
}
