package dev.bellwether.graph.shard;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Accounts;
import dev.bellwether.graph.state.Timelines;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps each account's handle at that of its latest standing post, with no write while all its posts agree. */
final class HandleRules {
    private final Accounts accounts;
    private final Timelines timelines;

    HandleRules(Accounts accounts, Timelines timelines) {
        this.accounts = accounts;
        this.timelines = timelines;
    }

    /** Call once the timeline has the post. */
    void added(PostCopy post) {
        Account account = accounts.named(post.user());
        if (!account.hasPosted) {
            account.hasPosted = true;
            account.handle = post.handle();
            accounts.save(account);
        } else if (account.renamed) {
            if (consider(account, post.handle(), post.time())) {
                accounts.save(account);
            }
        } else if (!Objects.equals(account.handle, post.handle())) {
            account.renamed = true;
            rediscover(account);
        }
    }

    /** Call once the timeline has lost the post. */
    void removed(PostCopy post) {
        Account account = accounts.named(post.user());
        if (account.renamed && !account.erased && account.handleTime == post.time()) {
            rediscover(account);
        }
    }

    private void rediscover(Account account) {
        account.handle = null;
        timelines.of(account.number).forEachRemaining(entry -> consider(account, entry.handle(), entry.time()));
        accounts.save(account);
    }

    private static boolean consider(Account account, @Nullable String handle, long time) {
        boolean better = handle != null
                && (account.handle == null
                        || time > account.handleTime
                        || (time == account.handleTime && handle.compareTo(account.handle) > 0));
        if (better) {
            account.handle = handle;
            account.handleTime = time;
        }
        return better;
    }
}
