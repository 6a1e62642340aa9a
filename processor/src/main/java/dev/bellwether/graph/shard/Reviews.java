package dev.bellwether.graph.shard;

import dev.bellwether.event.Event;
import dev.bellwether.graph.mail.Letter;
import dev.bellwether.graph.mail.OutgoingMail;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Backlog;

/**
 * Has posts looked at again when their author is erased, hidden or reset. Only the author's shard knows which stand, so it
 * asks: for all that it has when it hears, and for each that reaches it later.
 */
record Reviews(Backlog backlog, OutgoingMail outgoing) {
    void ask(Account author, String post) {
        if (outgoing.isLocal(post)) {
            backlog.restart(Backlog.Kind.REVIEW, PostRules.subject(post));
        } else {
            outgoing.send(post, new Letter.Review(post, author.id, author.erased, author.visibility, author.reset));
        }
    }

    void askIfInDoubt(Account author, String post) {
        if (author.isAbsent() || author.reset != Event.BEGINNING_OF_TIME) {
            ask(author, post);
        }
    }
}
