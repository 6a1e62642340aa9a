package dev.bellwether.graph.shard;

import dev.bellwether.event.AccountHiding;
import dev.bellwether.event.AccountReset;
import dev.bellwether.graph.fact.Toggle;
import dev.bellwether.graph.mail.OutgoingMail;
import dev.bellwether.graph.slice.Changes;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Erases, hides and resets accounts. Every shard hears of it, and goes through the edges from the account, the posts of it
 * that it stores, and the account's own follows.
 *
 * <p>Of an erased account only the id stays, marked, so that whatever arrives later is refused. A hidden one keeps its
 * edges, since no graph has an edge without both its ends.
 */
final class AccountRules {
    static final String ERASED = "erased-account";
    static final String RESET = "reset-account";

    private static final int PER_TURN = 64;

    private final ShardStores stores;
    private final OutgoingMail outgoing;
    private final Changes changes;
    private final CopyRules copies;
    private final EdgeRules edges;
    private final FollowRules follows;

    AccountRules(
            ShardStores stores,
            OutgoingMail outgoing,
            Changes changes,
            CopyRules copies,
            EdgeRules edges,
            FollowRules follows) {
        this.stores = stores;
        this.outgoing = outgoing;
        this.changes = changes;
        this.copies = copies;
        this.edges = edges;
        this.follows = follows;
    }

    void erase(String user) {
        Account account = stores.accounts().named(user);
        if (!account.erased) {
            account.erased = true;
            account.handle = null;
            account.handleTime = 0;
            account.statedHandle = null;
            withdraw(account);
        }
    }

    void hide(AccountHiding hiding) {
        Account account = stores.accounts().named(hiding.user());
        boolean wasAbsent = account.isAbsent();
        account.visibility = Math.max(account.visibility, Toggle.of(hiding.time(), !hiding.hidden()));
        if (account.isAbsent() == wasAbsent) {
            stores.accounts().save(account);
        } else {
            withdraw(account);
        }
    }

    void reset(AccountReset reset) {
        Account account = stores.accounts().named(reset.user());
        if (reset.time() > account.reset) {
            account.reset = reset.time();
            withdraw(account);
        }
    }

    private void withdraw(Account account) {
        stores.accounts().save(account);
        stores.backlog()
                .restart(Backlog.Kind.WITHDRAW, new Encoder().string(account.id).toBytes());
    }

    byte @Nullable [] advance(byte[] subject, byte[] progress) {
        Account account = stores.accounts().named(new Decoder(subject).string());
        Decoder saved = new Decoder(progress);
        int nextListener = saved.hasMore() ? saved.count() : 0;
        int[] audience = stores.outEdges().from(account.number, nextListener, PER_TURN);
        Scan<Timelines.Entry> posts = stores.timelines().of(account.number).resume(saved);
        Scan<InEdges.EdgePage> inEdges = stores.inEdges().of(account.number).resume(saved);
        if (audience.length > 0) {
            for (int listener : audience) {
                // Its posts name the account as their addressee only while that is not absent.
                changes.touch(listener);
                if (account.erased) {
                    edges.sever(account.number, listener);
                }
                nextListener = listener + 1;
            }
        } else if (!posts.isDone()) {
            posts.next(PER_TURN).stream()
                    .map(Timelines.Entry::post)
                    .filter(outgoing::isLocal)
                    .forEach(id -> copies.review(stores.posts().get(id)));
        } else if (!inEdges.isDone()) {
            inEdges.next(1).forEach(page -> follows.dropVoid(account, page.rows()));
        } else if (!account.erased || !stores.namedFollows().forget(account.number, PER_TURN)) {
            stores.inEdges().forgetIfEmpty(account.number);
            return null;
        }
        return inEdges.savePosition(posts.savePosition(new Encoder().unsigned(nextListener)))
                .toBytes();
    }
}
