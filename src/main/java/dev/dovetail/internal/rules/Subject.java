package dev.dovetail.internal.rules;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.upper.Incumbent;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What the rules know of a subfunction, and what they note of it as they go. */
public final class Subject {
    /**
     * Until a tree has evaluated so many boxes, compiling the relaxation's code costs the JVM more than the rule saves.
     */
    private static final int RELAXED_AFTER = 300_000;

    /** One that is sparing with trials holds none for so many boxes. */
    private static final int SPARED_BOXES = 700;

    /** A kink is near a point if it is within this share of each range. */
    private static final double NEAR_KINK = 0x1p-12;

    private static final int KINKS_AFTER = 300;

    public final Kernel kernel;

    /** The bounds of each coordinate. */
    public final Bounds[] bounds;

    /** The first so many coordinates are common variables. */
    public final int commons;

    /** Where a subfunction is its whole tree: takes points, each with a proved bound on its value. Else null. */
    final @Nullable ObjDoubleConsumer<double[]> witnesses;

    /** Null if only bounds hold its variables. */
    public final @Nullable Constraints constraints;

    /** The best of the centres that went there in this round, as a start for local search. */
    public final Incumbent bestCentre = new Incumbent();

    /** In a tree, a costly rule has gained on a box if it leaves no more than this share of its error. */
    final double errorLeft;

    /** Whether it is one of so many that the rules which seldom pay should seldom be tried. */
    final boolean isSparing;

    public final Payoff contraction;
    public final Payoff relaxation;
    public final Payoff kinks;
    public final Payoff limits;
    public final Payoff squares;
    public final Payoff secondOrder;

    /** The boxes before the rule for kinks is tried, unless they are expected. */
    private final int kinksDelay;

    private volatile @Nullable CellNotes notes;

    /**
     * When the costly rules are tried, and what they must gain.
     *
     * @param relaxedAfter the boxes before the relaxation's first trial
     * @param sparesKinks whether it is sparing with the rule for kinks too
     */
    private record Tuning(double errorLeft, int relaxedAfter, boolean isSparing, boolean sparesKinks) {
        static final Tuning USUAL = new Tuning(0.2, 0, false, false);
        static final Tuning THOROUGH = new Tuning(0.5, 0, false, false);

        Payoff rarelyNeeded(double threshold, int delay) {
            return isSparing ? new Payoff(threshold, SPARED_BOXES, Payoff.Pace.SPARING) : new Payoff(threshold, delay);
        }
    }

    public Subject(Kernel kernel, Bounds[] bounds, int commons, @Nullable ObjDoubleConsumer<double[]> witnesses) {
        this(kernel, bounds, commons, witnesses, null, Tuning.USUAL);
    }

    /** One with constraints or integers. Only those can tell whether a point is a witness. */
    public static Subject constrained(Kernel kernel, Bounds[] bounds, int commons, Constraints constraints) {
        return new Subject(kernel, bounds, commons, null, constraints, Tuning.USUAL);
    }

    /** The same, in a tree of so many subfunctions that is starting out. */
    public Subject among(int subfunctions) {
        Tuning tuning = new Tuning(errorLeft, RELAXED_AFTER / subfunctions, false, false);
        return new Subject(kernel, bounds, commons, witnesses, constraints, tuning);
    }

    private Subject(
            Kernel kernel,
            Bounds[] bounds,
            int commons,
            @Nullable ObjDoubleConsumer<double[]> witnesses,
            @Nullable Constraints constraints,
            Tuning tuning) {
        this.constraints = constraints;
        this.kernel = kernel;
        this.bounds = bounds;
        this.commons = commons;
        this.witnesses = witnesses;
        errorLeft = tuning.errorLeft;
        isSparing = tuning.isSparing;
        contraction = tuning.rarelyNeeded(0.45, 0);
        relaxation = new Payoff(0.1, tuning.relaxedAfter);
        kinksDelay = tuning.sparesKinks ? 4 * SPARED_BOXES : tuning.relaxedAfter;
        kinks = new Payoff(0.2, kinksDelay, tuning.sparesKinks ? Payoff.Pace.SPARING : Payoff.Pace.EAGER);
        limits = new Payoff(0.05, bounds.length > 4 ? 2000 : 0);
        squares = new Payoff(Math.min(0.02 * (2 + bounds.length), 0.15), 100);
        secondOrder = tuning.rarelyNeeded(Math.min(0.05 * (2 + bounds.length), 0.3), 200);
    }

    /**
     * The same subfunction with nothing noted, for a tree with wide joints or a survey. A box costs more there in
     * sweeps, so smaller gains pay.
     */
    public Subject thorough() {
        return new Subject(kernel, bounds, commons, null, constraints, Tuning.THOROUGH);
    }

    /**
     * The same for a segment, with nothing noted of its constraints either. Cheap boxes make it sparing with trials,
     * but for a kink that is near the best point.
     */
    public Subject forSegment(double[] best, int[] positions, Evaluator evaluator) {
        boolean cheap = constraints == null && bounds.length <= 2 && fit() == null;
        return new Subject(
                kernel,
                bounds,
                commons,
                null,
                constraints == null ? null : new Constraints(constraints.program, constraints.bends, null),
                cheap
                        ? new Tuning(Tuning.THOROUGH.errorLeft, 0, true, isSmoothNear(best, positions, evaluator))
                        : Tuning.THOROUGH);
    }

    /** Whether no kink is near a point, in which its coordinates have these positions. */
    public boolean isSmoothNear(double[] point, int[] positions, Evaluator evaluator) {
        if (!kernel.value.hasKinks) {
            return true;
        }
        Lanes[] box = Lanes.atLeast(new Lanes[0], bounds.length, 1);
        for (int j = 0; j < bounds.length; j++) {
            double reach = NEAR_KINK
                    * Math.min(bounds[j].outerHi - bounds[j].outerLo, 1e4 * (1 + Math.abs(point[positions[j]])));
            box[j].set(0, point[positions[j]] - reach, point[positions[j]] + reach);
        }
        evaluator.evaluate(kernel.value, box, 1, Lanes.atLeast(new Lanes[0], 1, 1));
        return evaluator.regularity[0] == Regularity.SMOOTH;
    }

    /** Between rounds: whether to try the rule for kinks early, though the relaxation that it needs is put off. */
    public void expectKinks(boolean expected) {
        if (expected) {
            kinks.hasten(KINKS_AFTER);
        } else {
            kinks.postpone(kinksDelay);
        }
    }

    /** The subfunction as a fit; null if it is none. */
    public @Nullable Residuals fit() {
        return constraints == null ? kernel.residuals(commons) : null;
    }

    /** Whether it has constraints or integers, and is not its whole tree. */
    public boolean isFenced() {
        return constraints != null && commons > 0;
    }

    /** The value of a coordinate that is nearest to a number. */
    public double nearest(int coordinate, double value) {
        return constraints != null && constraints.program.isInteger[coordinate] ? Math.rint(value) : value;
    }

    /** Whether its boxes may have hinges. */
    public boolean isHinged() {
        return commons > 0 && kernel.value.hasKinks;
    }

    /** They are made when first asked for, since only the paper's rules do. */
    public CellNotes notes() {
        CellNotes made = notes;
        return made != null ? made : makeNotes();
    }

    private synchronized CellNotes makeNotes() {
        CellNotes made = notes != null ? notes : new CellNotes();
        notes = made;
        return made;
    }

    /** Whether it may have noted anything by the numbers of cells, as the paper's rules do. */
    public boolean remembersCells() {
        return notes != null;
    }

    /** Takes stock of the round that has ended. */
    public void review() {
        contraction.review();
        relaxation.review();
        kinks.review();
        limits.review();
        squares.review();
        secondOrder.review();
        if (constraints != null) {
            constraints.review();
        }
    }
}
