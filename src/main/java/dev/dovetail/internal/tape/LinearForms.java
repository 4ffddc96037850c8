package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.internal.linear.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds variables that have no bounds, from sums of them that contraction has bounded, such as the residuals of a
 * line. HC4 cannot, since it sees one sum at a time.
 *
 * <p>Let {@code A x} lie in y. For any matrix C, {@code x = C y + (I - C A) x}. If each row of {@code I - C A} sums to
 * at most s < 1 in size, then no coordinate exceeds the largest of {@code C y} over {@code 1 - s}. C is a least-squares
 * inverse, and need not be exact.
 */
final class LinearForms {
    private static final int MOST_VARIABLES = 40;
    private static final int MOST_ENTRIES = 200_000;

    final Tape tape;

    /** For each register: each variable's coefficient and then the constant; null if it is not linear. */
    private final @Nullable Lanes[] forms;

    private final int n;
    private final Enclosure term = new Enclosure();

    LinearForms(Tape tape) {
        this.tape = tape;
        n = tape.variables;
        forms = new Lanes[n > MOST_VARIABLES || (long) n * tape.registers > MOST_ENTRIES ? 0 : tape.registers];
        for (int r = 0; r < forms.length; r++) {
            forms[r] = r < n ? single(r, 1, 1) : form(tape.instructions[r - n]);
        }
    }

    private Lanes single(int at, double lo, double hi) {
        Lanes form = new Lanes(n + 1);
        form.set(at, lo, hi);
        return form;
    }

    private @Nullable Lanes form(Instruction step) {
        if (step.form == Instruction.Form.CONSTANT) {
            return single(n, step.lo, step.hi);
        }
        Lanes a = step.isLinear() ? forms[step.a] : null;
        Lanes b = step.form == Instruction.Form.IMMEDIATE ? single(n, step.lo, step.hi) : forms[step.b];
        if (a == null || b == null) {
            return null;
        }
        Lanes form = new Lanes(n + 1);
        for (int j = 0; j <= n; j++) {
            int at = step.op == Op.MUL ? n : j;
            ScalarOps.apply(step.op, a.lo[j], a.hi[j], b.lo[at], b.hi[at], term);
            form.set(j, term.lo, term.hi);
        }
        return form;
    }

    /** Narrows the variables in one lane, after a backward sweep. False if nothing is left. */
    boolean confine(Lanes[] registers, int lane) {
        List<Lanes> rows = new ArrayList<>();
        for (int r = n; r < forms.length; r++) {
            Lanes form = forms[r];
            if (form != null && isBounded(registers[r], lane)) {
                rows.add(row(form, registers[r], registers, lane));
            }
        }
        int[] free = IntStream.range(0, n)
                .filter(j -> rows.stream().anyMatch(row -> row.lo[j] != 0 || row.hi[j] != 0))
                .toArray();
        double[] inverse = rows.size() >= free.length ? invert(rows, free) : new double[0];
        Lanes image = new Lanes(free.length);
        double[] slack = new double[free.length];
        double largest = 0;
        double most = 0;
        for (int i = 0; i < free.length && inverse.length > 0; i++) {
            Lanes sums = combine(rows, free, inverse, i);
            image.copy(sums, n, i, 1);
            for (int j : free) {
                slack[i] = addUp(
                        slack[i],
                        Enclosure.magnitude(
                                subDown(sums.lo[j], j == free[i] ? 1 : 0), subUp(sums.hi[j], j == free[i] ? 1 : 0)));
            }
            largest = Math.max(largest, Enclosure.magnitude(sums.lo[n], sums.hi[n]));
            most = Math.max(most, slack[i]);
        }
        boolean any = true;
        for (int i = 0; i < free.length && inverse.length > 0 && most < 0.5; i++) {
            double margin = mulUp(slack[i], mulUp(2, largest));
            Lanes x = registers[free[i]];
            x.set(
                    lane,
                    Math.max(x.lo[lane], subDown(image.lo[i], margin)),
                    Math.min(x.hi[lane], addUp(image.hi[i], margin)));
            any &= x.lo[lane] <= x.hi[lane];
        }
        return any;
    }

    static boolean isBounded(Lanes x, int lane) {
        return x.hi[lane] - x.lo[lane] < INF;
    }

    /** A row of A, and last its y. The variables that have bounds go into y. */
    private Lanes row(Lanes form, Lanes range, Lanes[] registers, int lane) {
        Lanes row = single(n, subDown(range.lo[lane], form.hi[n]), subUp(range.hi[lane], form.lo[n]));
        for (int j = 0; j < n; j++) {
            if (isBounded(registers[j], lane)) {
                Arithmetic.mul(form.lo[j], form.hi[j], registers[j].lo[lane], registers[j].hi[lane], term);
                row.set(n, subDown(row.lo[n], term.hi), subUp(row.hi[n], term.lo));
            } else {
                row.copy(form, j, j, 1);
            }
        }
        return row;
    }

    /** The inverse of {@code A'A}; empty if there is none. */
    private static double[] invert(List<Lanes> rows, int[] free) {
        int k = free.length;
        double[] normal = new double[k * k];
        for (Lanes row : rows) {
            for (int at = 0; at < normal.length; at++) {
                normal[at] += row.lo[free[at / k]] * row.lo[free[at % k]];
            }
        }
        double[] inverse = new double[k * k];
        return Dense.invert(normal, k, inverse) && Arrays.stream(inverse).allMatch(Double::isFinite)
                ? inverse
                : new double[0];
    }

    /** One row of C times A, and last times y. */
    private Lanes combine(List<Lanes> rows, int[] free, double[] inverse, int i) {
        Lanes sums = new Lanes(n + 1);
        for (Lanes row : rows) {
            double weight = 0;
            for (int k = 0; k < free.length; k++) {
                weight += inverse[i * free.length + k] * row.lo[free[k]];
            }
            for (int j = 0; j <= n && Double.isFinite(weight); j++) {
                Arithmetic.mul(weight, weight, row.lo[j], row.hi[j], term);
                sums.set(j, addDown(sums.lo[j], term.lo), addUp(sums.hi[j], term.hi));
            }
        }
        return sums;
    }
}
