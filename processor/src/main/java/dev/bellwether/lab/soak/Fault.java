package dev.bellwether.lab.soak;

import dev.bellwether.io.console.Printable;
import dev.bellwether.io.console.UserException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a round of the soak does to the running product. */
public enum Fault {
    /** {@code kill -9} while events flow. */
    KILL_INGESTION,
    /** {@code kill -9} once the shards have been asked for their slices. */
    KILL_SNAPSHOT,
    /** {@code kill -9} once the last slice is in. */
    KILL_RANKING,
    /** A signal that asks the processor to stop. */
    STOP,
    /** {@code kill -9}, after which the stores are deleted. */
    DELETE_STATE,
    /** {@code kill -9} of the broker, while the processor runs on. */
    KILL_BROKER,
    /** Two more instances join. One is then killed and the other stopped. */
    SCALE_OUT,
    /** {@code kill -9} of a replay with a data directory, which is then started again. */
    KILL_REPLAY;

    public static Fault named(String name) {
        return Stream.of(values())
                .filter(fault -> fault.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> UserException.usage(
                        "there is no fault " + Printable.quoted(name) + ". Choose from " + List.of(values())));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
