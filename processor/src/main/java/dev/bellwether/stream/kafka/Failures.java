package dev.bellwether.stream.kafka;

import dev.bellwether.io.console.UserException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Turns the layers of exceptions that Kafka and RocksDB throw into one line. */
public final class Failures {
    private Failures() {}

    public static UserException explain(String what, Throwable failure) {
        List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
        for (Throwable cause : chain) {
            if (cause instanceof UserException known) {
                return known;
            }
            if (String.valueOf(cause.getMessage()).contains("No space left on device")) {
                return new UserException(what + ": the disk is full. Free some space and start again", failure);
            }
            if (cause instanceof OutOfMemoryError) {
                return new UserException(what + ": Java ran out of memory. Give it more with JAVA_OPTS=-Xmx", failure);
            }
        }
        Throwable root = chain.get(chain.size() - 1);
        String message = root.getMessage() == null ? root.toString() : root.getMessage();
        return new UserException(what + ": " + message.lines().findFirst().orElse(""), failure);
    }
}
