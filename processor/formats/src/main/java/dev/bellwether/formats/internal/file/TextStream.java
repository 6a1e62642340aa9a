package dev.bellwether.formats.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as valid UTF-8 with {@code \n} line ends and no byte-order mark, however it was saved. The JDK decodes it,
 * and the bytes that it finds malformed in UTF-8 are read as Windows-1252.
 *
 * <p>A charset detector cannot do this. Those that stream (ICU's, guessencoding) judge by the first kilobytes, and garble
 * a file whose first accent comes later. juniversalchardet needs the whole file first, which a pipe cannot give.
 *
 * <p>For one thread.
 */
public final class TextStream extends InputStream {
    private static final int CHUNK = 1 << 14;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final String name;
    private final InputStream source;
    private final CharsetDecoder decoder;
    private final @Nullable String binaryKind;
    private final Lookahead clean = new Lookahead(new Transcoder());
    private boolean legacy;

    TextStream(String name, Lookahead bytes) {
        byte[] start = bytes.peek(4);
        Charset wide = wideCharset(new String(start, StandardCharsets.ISO_8859_1));
        this.name = name;
        this.source = bytes;
        this.binaryKind = wide == null ? binaryKind(start) : null;
        this.decoder = wide == null
                ? StandardCharsets.UTF_8.newDecoder()
                : wide.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    }

    /** The file's path, followed by the entry's if it lies in an archive. */
    public String name() {
        return name;
    }

    /** Whether more may be long in coming, so that a reader must not wait for what it does not need yet. */
    public boolean isLive() {
        return name.equals(TextFile.STANDARD_INPUT) || name.startsWith("/dev/");
    }

    /** Why this is not text, with advice; null if it is. */
    public @Nullable String whyNotText() {
        return binaryKind;
    }

    /** The next {@code count} bytes or more, without consuming them; fewer only at the end. */
    public byte[] peek(int count) {
        return clean.peek(count);
    }

    /** A warning if the encoding of some of the bytes read so far had to be assumed. */
    public @Nullable String encodingWarning() {
        return !legacy
                ? null
                : name + " is not UTF-8 and was read as Windows-1252; if letters look wrong, save it as UTF-8";
    }

    @Override
    public int read() throws IOException {
        return clean.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return clean.read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private final class Transcoder extends InputStream {
        private final CharsetEncoder encoder =
                StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
        private final ByteBuffer raw = ByteBuffer.allocate(CHUNK);
        private final CharBuffer text = CharBuffer.allocate(CHUNK);
        private final ByteBuffer utf8 = ByteBuffer.allocate(3 * CHUNK).flip();
        private char last = '\n';
        private boolean ended;

        @Override
        public int read() throws IOException {
            return fill() ? utf8.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, utf8.remaining());
            utf8.get(into, offset, count);
            return count;
        }

        private boolean fill() throws IOException {
            while (!utf8.hasRemaining() && !ended) {
                readSource();
                utf8.clear();
                if (isClean()) {
                    last = (char) raw.get(raw.limit() - 1);
                    utf8.put(raw);
                } else {
                    transcode();
                }
                raw.compact();
                utf8.flip();
            }
            return utf8.hasRemaining();
        }

        /** Whether transcoding would change nothing, as in most of a large file of numbers. */
        private boolean isClean() {
            return raw.hasRemaining()
                    && last != '\r'
                    && decoder.charset().equals(StandardCharsets.UTF_8)
                    && Swar.isAsciiWithout(raw.array(), raw.limit(), (byte) '\r');
        }

        private void transcode() {
            text.clear();
            while (decoder.decode(raw, text, ended).isError()) {
                text.put(new String(new byte[] {raw.get()}, WINDOWS_1252));
                legacy = true;
            }
            int length = normalise(text.array(), text.position());
            encoder.encode(text.rewind().limit(length), utf8, false);
        }

        private void readSource() throws IOException {
            try {
                int count = source.read(raw.array(), raw.position(), raw.remaining());
                ended = count < 0;
                raw.limit(raw.position() + Math.max(count, 0)).rewind();
            } catch (RuntimeException e) {
                // Decompressors meet some kinds of damage with unchecked exceptions.
                throw new IOException("damaged data", e);
            }
        }

        /** Returns the new length. Files joined with cat have a byte-order mark at the start of each part, and re-saved ones can have two. */
        private int normalise(char[] chars, int length) {
            int kept = 0;
            for (int at = 0; at < length; at++) {
                char c = chars[at];
                if (c == '\ufeff' && (last == '\n' || last == '\r')) {
                    last = '\n';
                    continue;
                }
                if (c != '\n' || last != '\r') {
                    chars[kept++] = c == '\r' ? '\n' : c;
                }
                last = c;
            }
            return kept;
        }
    }

    /** UTF-32 and UTF-16 show in the first four bytes, by a byte-order mark or by the zeros of ASCII characters. */
    private static @Nullable Charset wideCharset(String start) {
        if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (start.matches("(?s)(\u00ff\u00fe|[^\0]\0[^\0]\0).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(?s)(\u00fe\u00ff|\0[^\0]\0[^\0]).*") ? StandardCharsets.UTF_16BE : null;
    }

    private static @Nullable String binaryKind(byte[] start) {
        String magic = new String(start, 0, Math.min(start.length, 64), StandardCharsets.ISO_8859_1);
        if (magic.startsWith("\u00fd7zXZ") || magic.startsWith("7z\u00bc\u00af") || magic.startsWith("Rar!\u001a")) {
            return "is packed with xz, 7z or rar; unpack it first, or use gzip, zstd, bzip2 or zip";
        }
        if (magic.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return "is an old or encrypted workbook; save the sheet as .xlsx or CSV";
        }
        if (magic.startsWith("version https://git-lfs")) {
            return "is a Git LFS pointer, not the data; fetch that with git lfs pull";
        }

        return magic.indexOf(0) != magic.lastIndexOf(0) ? "is not a text file" : null;
    }
}
