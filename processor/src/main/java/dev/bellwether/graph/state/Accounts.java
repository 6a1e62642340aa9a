package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.RecentlyUsed;
import dev.bellwether.graph.store.Scan;
import java.util.BitSet;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the accounts. Only those that have posted can be nodes, so only they are found by number.
 *
 * <pre>
 * 0, id     → number, erased, has posted, renamed, handle time, handle, visibility, reset, stated time and handle, watchers
 * 1, number → id, handle
 * 2, number → nothing: the account is erased or hidden
 * </pre>
 *
 * Format 1 ends the first after the handle.
 */
public final class Accounts {
    private static final int BY_ID = 0;
    private static final int BY_NUMBER = 1;
    private static final int ABSENT = 2;

    public record Profile(int number, String id, @Nullable String handle) {}

    private final ByteStore store;
    private final Counters counters;
    private final RecentlyUsed<String, Account> cache;
    private final BitSet absent = new BitSet();

    Accounts(ByteStore store, Counters counters, IntSupplier cached) {
        this.store = store;
        this.counters = counters;
        cache = new RecentlyUsed<>(cached);
        Scan.prefix(store, new byte[] {ABSENT}, entry -> new Decoder(entry.key(), 1).sortableInt())
                .forEachRemaining(absent::set);
    }

    /** The account with this id, numbered now if it is new. Hold it for one event only: the cache may let it go. */
    public Account named(String id) {
        Account account = cache.get(id);
        if (account == null) {
            byte[] value = store.get(idKey(id));
            account = value == null ? new Account(id, counters.nextAccount()) : read(id, new Decoder(value));
            if (value == null) {
                save(account);
            }
            cache.put(id, account);
        }
        return account;
    }

    public void save(Account account) {
        Encoder value = new Encoder().unsigned(account.number);
        value.flag(account.erased).flag(account.hasPosted).flag(account.renamed);
        value.signed(account.handleTime)
                .string(account.handle)
                .unsigned(account.visibility)
                .optionalTime(account.reset);
        value.optionalTime(account.statedTime).string(account.statedHandle).bits(account.watchers);
        store.put(idKey(account.id), value.toBytes());
        if (absent.get(account.number) != account.isAbsent()) {
            absent.flip(account.number);
            store.mark(new Encoder().tag(ABSENT).sortableInt(account.number).toBytes(), account.isAbsent());
        }
        cache.put(account.id, account);
        if (account.erased) {
            store.delete(numberKey(account.number));
        } else if (account.hasPosted) {
            store.put(
                    numberKey(account.number),
                    new Encoder().string(account.id).string(account.handle).toBytes());
        }
    }

    @Nullable
    public Profile profile(int number) {
        byte[] key = numberKey(number);
        byte[] value = store.get(key);
        return value == null ? null : readProfile(new ByteStore.Entry(key, value));
    }

    public Scan<Profile> profiles() {
        return Scan.prefix(store, new byte[] {BY_NUMBER}, Accounts::readProfile);
    }

    public boolean isAbsent(int number) {
        return absent.get(number);
    }

    public Scan<Account> all() {
        return Scan.prefix(
                store,
                new byte[] {BY_ID},
                entry -> read(new Decoder(entry.key(), 1).string(), new Decoder(entry.value())));
    }

    private static Account read(String id, Decoder in) {
        Account account = new Account(id, in.count());
        account.erased = in.flag();
        account.hasPosted = in.flag();
        account.renamed = in.flag();
        account.handleTime = in.signed();
        account.handle = in.optionalString();
        if (in.hasMore()) {
            account.visibility = in.unsigned();
            account.reset = in.optionalTime();
            account.statedTime = in.optionalTime();
            account.statedHandle = in.optionalString();
            account.watchers = in.bits();
        }
        return account;
    }

    private static Profile readProfile(ByteStore.Entry entry) {
        Decoder in = new Decoder(entry.value());
        return new Profile(new Decoder(entry.key(), 1).sortableInt(), in.string(), in.optionalString());
    }

    private static byte[] idKey(String id) {
        return new Encoder().tag(BY_ID).string(id).toBytes();
    }

    /** Also its place among the {@link #profiles}. */
    public static byte[] numberKey(int number) {
        return new Encoder().tag(BY_NUMBER).sortableInt(number).toBytes();
    }
}
