package dev.bellwether.formats.internal.file;

import dev.bellwether.engine.internal.event.Limits;
import dev.bellwether.engine.internal.message.UserException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Opens one text file, compressed or not, in any encoding that {@link TextStream} knows. A workbook or a Parquet file opens as CSV. {@code -} is standard input. */
public final class TextFile {
    static final String STANDARD_INPUT = "standard input";

    private TextFile() {}

    /** The text with {@code \n} line ends. */
    public static BufferedReader open(Path file) {
        return new BufferedReader(new InputStreamReader(stream(file, bytes -> {}), StandardCharsets.UTF_8));
    }

    /** All the text of a small file, such as a configuration. */
    public static String read(Path file) {
        try (TextStream text = stream(file, bytes -> {})) {
            byte[] bytes = text.readNBytes(Limits.RECORD_BYTES + 1);
            if (bytes.length > Limits.RECORD_BYTES) {
                throw new UserException(name(file) + " is larger than " + (Limits.RECORD_BYTES >> 20) + " MB");
            }
            return new String(bytes, StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw unreadable(name(file), e);
        }
    }

    /**
     * The text as UTF-8 bytes.
     *
     * @param bytesRead told how many bytes of the file itself, before unpacking, have been read so far
     */
    public static TextStream stream(Path file, LongConsumer bytesRead) {
        InputStream outermost = new CountedStream(bytes(file), new CountedStream.Total(bytesRead));
        BinaryFile binary = null;
        try {
            Lookahead bytes = new Lookahead(outermost);
            for (int depth = 0; depth < Packing.MAX_DEPTH; depth++) {
                binary = BinaryFile.open(bytes, depth == 0 ? file : null);
                if (binary != null) {
                    bytes.close();
                    bytes = binary.first();
                    break;
                }
                Packing packing = Packing.of(bytes);
                if (packing == Packing.NONE) {
                    break;
                }
                if (packing == Packing.ZIP && depth == 0) {
                    requireOneEntry(file);
                }
                bytes = new Lookahead(packing.isArchive() ? onlyEntry(packing, bytes) : packing.decompress(bytes));
            }
            TextStream text = new TextStream(name(file), bytes);
            if (text.whyNotText() != null) {
                throw new UserException(name(file) + " " + text.whyNotText());
            }
            return text;
        } catch (IOException e) {
            IOUtils.closeQuietly(binary, outermost);
            throw unreadable(name(file), e);
        } catch (UserException e) {
            IOUtils.closeQuietly(binary, outermost);
            throw e;
        }
    }

    /** Text that came some other way than in a file, and is not packed. */
    public static TextStream of(String name, byte[] bytes) {
        TextStream text = new TextStream(name, new Lookahead(new ByteArrayInputStream(bytes)));
        if (text.whyNotText() != null || Packing.of(new Lookahead(new ByteArrayInputStream(bytes))) != Packing.NONE) {
            throw new UserException(name + " is not text; save it as CSV");
        }
        return text;
    }

    /** One clear line for a failure to read. */
    public static UserException unreadable(String name, IOException failure) {
        return new UserException("cannot read " + name + ": " + cause(failure), failure);
    }

    /** The cause of a failure to read, in a user's words. */
    public static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String message = String.valueOf(failure.getMessage());
        return failure instanceof EOFException || message.matches("(?is).*(truncated|unexpected end).*")
                ? "the file is cut off"
                : message;
    }

    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** What to call the file in a message. */
    public static String name(Path file) {
        return isStandardInput(file) ? STANDARD_INPUT : file.toString();
    }

    static InputStream bytes(Path file) {
        if (isStandardInput(file)) {
            return CloseShieldInputStream.wrap(System.in);
        }
        if (Files.isDirectory(file)) {
            throw new UserException(file + " is a folder; name one file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(name(file), e);
        }
    }

    private static void requireOneEntry(Path zip) {
        List<String> names = FileWalk.entryNames(zip);

        if (names.size() > 1) {
            throw new UserException(zip + " holds " + names.size() + " files; unpack it and name one");
        }
    }

    /** A streamed archive shows only at the end of its first file whether it holds another. */
    private static InputStream onlyEntry(Packing packing, InputStream packed) throws IOException {
        ArchiveInputStream<?> archive = packing.entries(packed);
        if (!toNextFile(archive)) {
            throw new IOException("the archive is empty");
        }
        return new FilterInputStream(archive) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = archive.read(into, offset, length);
                if (count < 0 && toNextFile(archive)) {
                    throw new IOException("the archive holds several files; unpack it and name one");
                }
                return count;
            }
        };
    }

    private static boolean toNextFile(ArchiveInputStream<?> archive) throws IOException {
        ArchiveEntry entry = FileWalk.next(archive);
        while (entry != null && (entry.isDirectory() || FileWalk.isClutter(entry.getName()))) {
            entry = FileWalk.next(archive);
        }
        return entry != null;
    }
}
