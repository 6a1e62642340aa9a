package dev.bellwether.model.seeds;

/** Floats packed into a long, so that one read fetches them all: two exactly, or five to about three digits. */
final class Words {
    private static final int DIGIT_BITS = 11;
    private static final int EXPONENT_BITS = 8;
    private static final int MANTISSA_BITS = 23;
    private static final int GREATEST_DIGIT = (1 << (DIGIT_BITS - 1)) - 1;

    /** Keeps the unit, and 1 over it, normal floats. */
    private static final int LEAST_EXPONENT = -100;

    private Words() {}

    static long pair(float high, float low) {
        return (long) Float.floatToRawIntBits(high) << 32 | Integer.toUnsignedLong(Float.floatToRawIntBits(low));
    }

    static float high(long pair) {
        return Float.intBitsToFloat((int) (pair >>> 32));
    }

    static float low(long pair) {
        return Float.intBitsToFloat((int) pair);
    }

    /** Five floats as whole multiples of one {@link #unit}, a power of two that suits the largest of them. */
    static long five(float a, float b, float c, float d, float e) {
        int exponent = Math.max(Math.max(Math.getExponent(a), Math.getExponent(b)), Math.getExponent(c));
        exponent = Math.max(Math.max(exponent, LEAST_EXPONENT), Math.max(Math.getExponent(d), Math.getExponent(e)));
        long word = (long) exponent - (DIGIT_BITS - 2) + Float.MAX_EXPONENT;
        float scale = 1 / unit(word);
        return word
                | placed(a * scale, 0)
                | placed(b * scale, 1)
                | placed(c * scale, 2)
                | placed(d * scale, 3)
                | placed(e * scale, 4);
    }

    static float unit(long five) {
        return Float.intBitsToFloat(((int) five & ((1 << EXPONENT_BITS) - 1)) << MANTISSA_BITS);
    }

    /** One of the five, in units. */
    static int multiple(long five, int index) {
        return (int) ((five << (index * DIGIT_BITS)) >> (Long.SIZE - DIGIT_BITS));
    }

    private static long placed(float units, int index) {
        long multiple = Math.max(-GREATEST_DIGIT, Math.min(GREATEST_DIGIT, (int) Math.rint(units)));
        return (multiple << (Long.SIZE - DIGIT_BITS)) >>> (index * DIGIT_BITS);
    }
}
