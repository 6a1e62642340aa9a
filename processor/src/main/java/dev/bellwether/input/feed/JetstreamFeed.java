package dev.bellwether.input.feed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.bellwether.input.RecordDecoder;
import dev.bellwether.input.record.EventSink;
import dev.bellwether.io.console.UserException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * Follows a Bluesky Jetstream on the calling thread until that is interrupted, reconnecting with back-off.
 *
 * <p>The cursor is the latest server time seen, in microseconds. Each connection resumes a little before it, since
 * Jetstream reorders events around a switch from replay to live. The repeats are harmless: copies of an event are one.
 */
public final class JetstreamFeed {
    /** Keeps the cursor between runs. */
    public interface Bookmark {
        OptionalLong load();

        /** Must not record the cursor before every event given to the sink so far is safe. */
        void save(long cursor);
    }

    /**
     * @param beat how often the cursor is saved
     * @param patience how long a server may stay silent
     */
    public record Timing(Duration beat, Duration patience, Duration firstWait, Duration longestWait) {
        public static final Timing USUAL = new Timing(
                Duration.ofSeconds(1), Duration.ofSeconds(30), Duration.ofMillis(500), Duration.ofSeconds(30));
    }

    private static final long REWIND_MICROS = 5_000_000;
    private static final Duration SERVER_MEMORY = Duration.ofHours(36);
    private static final JsonFactory JSON = new JsonFactory();

    private final JetstreamAddress address;
    private final EventSink sink;
    private final Bookmark bookmark;
    private final Timing timing;
    private final Consumer<String> notices;
    private final HttpClient client = HttpClient.newHttpClient();
    private long cursor;
    private long saved;

    public JetstreamFeed(
            JetstreamAddress address, EventSink sink, Bookmark bookmark, Timing timing, Consumer<String> notices) {
        this.address = address;
        this.sink = sink;
        this.bookmark = bookmark;
        this.timing = timing;
        this.notices = notices;
    }

    public void follow() throws InterruptedException {
        if (address.cursor().isEmpty()) {
            cursor = bookmark.load().orElse(0);
            saved = cursor;
        }
        Instant stoppedAt = Instant.EPOCH.plus(cursor, ChronoUnit.MICROS);
        if (cursor > 0 && stoppedAt.isBefore(Instant.now().minus(SERVER_MEMORY))) {
            notices.accept("warning: the last run stopped at %s, and Jetstream keeps about %d hours: expect a gap"
                    .formatted(stoppedAt.truncatedTo(ChronoUnit.SECONDS), SERVER_MEMORY.toHours()));
        }
        long wait = timing.firstWait().toMillis();
        while (true) {
            long before = cursor;
            String cause = readOneConnection();
            save();
            // Only new events show that the server is well: one that accepts and then hangs up is not.
            wait = cursor > before ? timing.firstWait().toMillis() : wait;
            // Jitter, so that the clients of a server that went down do not all come back at once.
            long pause = ThreadLocalRandom.current().nextLong(wait * 3 / 4, wait + 1);
            notices.accept("%s: %s; trying again in %d ms".formatted(address, cause, pause));
            Thread.sleep(pause);
            wait = Math.min(2 * wait, timing.longestWait().toMillis());
        }
    }

    /** Returns why the connection ended. */
    private String readOneConnection() throws InterruptedException {
        OptionalLong from = cursor > 0 ? OptionalLong.of(Math.max(1, cursor - REWIND_MICROS)) : address.cursor();
        try (TextSocket socket = TextSocket.open(client, address.from(from), timing.patience())) {
            notices.accept("Following " + address + (from.isPresent() ? " from cursor " + from.getAsLong() : ""));
            long lastSave = System.nanoTime();
            while (true) {
                String message = socket.poll(timing.beat());
                if (message != null) {
                    RecordDecoder.decode(message.getBytes(StandardCharsets.UTF_8), address.toString(), sink);
                    // One wrong time from the future would otherwise make every later connection skip its gap.
                    cursor = Math.max(cursor, Math.min(serverTime(message), System.currentTimeMillis() * 1000));
                }
                if (System.nanoTime() - lastSave >= timing.beat().toNanos()) {
                    save();
                    lastSave = System.nanoTime();
                }
            }
        } catch (WebSocketHandshakeException e) {
            int status = e.getResponse().statusCode();
            if (status < 500 && status != 408 && status != 429) {
                throw new UserException(
                        "%s answered HTTP %d, not as a Jetstream; check the URL".formatted(address, status));
            }
            return "HTTP " + status;
        } catch (ConnectException e) {
            return "cannot connect";
        } catch (IOException e) {
            return Objects.requireNonNullElse(e.getMessage(), "the connection broke");
        }
    }

    /** Saves the cursor if it has moved. */
    public void save() {
        if (cursor != saved) {
            bookmark.save(cursor);
            saved = cursor;
        }
    }

    /** Zero if the message has none. */
    private static long serverTime(String message) {
        try (JsonParser json = JSON.createParser(message)) {
            json.nextToken();
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.VALUE_NUMBER_INT && field.equals("time_us")) {
                    return json.getLongValue();
                }
                json.skipChildren();
            }
            return 0;
        } catch (IOException alreadyRejected) {
            return 0;
        }
    }
}
