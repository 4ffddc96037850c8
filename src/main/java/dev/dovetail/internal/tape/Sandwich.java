package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import java.util.Arrays;

/**
 * Two planes that hold a step's result between them, in each lane. Wherever the step has a value, that is at least
 * {@code first.lo * a + second.lo * b + offset.lo} in its operands a and b, and at most the same with {@code hi}. The
 * operands of a choice are its two branches.
 */
record Sandwich(Lanes first, Lanes second, Lanes offset) {
    Sandwich(int width) {
        this(new Lanes(width), new Lanes(width), new Lanes(width));
    }

    /** Two level planes. */
    void level(Lanes range, int n) {
        Arrays.fill(first.lo, 0, n, 0);
        Arrays.fill(first.hi, 0, n, 0);
        Arrays.fill(second.lo, 0, n, 0);
        Arrays.fill(second.hi, 0, n, 0);
        offset.copy(range, 0, 0, n);
    }

    /** Two parallel planes, {@code reach} to each side of a given one. {@code size} bounds the offsets' terms. */
    void around(int lane, double slopeA, double slopeB, double middle, double reach, double size) {
        first.set(lane, slopeA, slopeA);
        second.set(lane, slopeB, slopeB);
        offset.set(
                lane,
                Rounding.safelyBelow(middle - reach, size + reach, 8),
                -Rounding.safelyBelow(-middle - reach, size + reach, 8));
    }

    /** How far apart the planes are where the first operand is p. They have the same slope in the second. */
    double thickness(int lane, double p) {
        return (first.hi[lane] - first.lo[lane]) * p + (offset.hi[lane] - offset.lo[lane]);
    }
}
