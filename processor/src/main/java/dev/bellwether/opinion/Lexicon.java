package dev.bellwether.opinion;

import it.unimi.dsi.fastutil.ints.Int2FloatMap;
import it.unimi.dsi.fastutil.ints.Int2FloatOpenHashMap;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The valences that people gave to words and emoji, which cover what a training set is too small or too old for. */
final class Lexicon {
    private Lexicon() {}

    /** Valences of about -4 to 4 by key. A word that only one of the two word lists has counts for less. */
    static Int2FloatMap load(boolean withEnglishWords) {
        Int2FloatOpenHashMap valences = new Int2FloatOpenHashMap();
        resource().lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            String[] fields = line.split("\t", -1);
            float valence = Float.parseFloat(fields[1]);
            if (!Character.isLetter(fields[0].codePointAt(0))) {
                valences.put(FeatureHashes.ofMark(fields[0].codePointAt(0)), valence);
            } else if (withEnglishWords) {
                valences.addTo(FeatureHashes.of(fields[0]), valence / 2);
            }
        });
        return valences;
    }

    private static String resource() {
        try (InputStream in = Objects.requireNonNull(Lexicon.class.getResourceAsStream("lexicon.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
