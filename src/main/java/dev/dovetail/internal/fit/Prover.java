package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.checkpoint.CheckpointFile;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.solve.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a fit within the widest ranges that it can.
 *
 * <p>The search is given a few boxes with no ranges but the user's, and then some with ranges for all but the linear
 * parameters. Then all get generous ranges, and if that is too hard, modest ones. A proof that took many boxes is
 * lastly tried again without the linear ranges. Boxes are counted, not seconds, so the ranges are the same on every
 * machine.
 */
final class Prover {
    /** The default absolute gap, as a share of the measured side's size. Rounding is a million times smaller. */
    private static final double FLOOR = 1e-9;

    /** The boxes for each attempt, where a group has few rows; and the rows at which a box costs twice as much. */
    private static final double BOXES_IF_ALL_OPEN = 300;

    private static final double BOXES_IF_LINEAR_OPEN = 3_000;
    private static final double BOXES_IF_GENEROUS = 60_000;
    private static final double DOUBLING_ROWS = 150;

    /** Enough for one parameter that is not linear, however many rows there are. */
    private static final double FEWEST_BOXES = 400;

    /** An attempt whose bound has reached this share of the best fit is let finish. */
    private static final double PROMISING = 0.9;

    /** A solve, and the ranges of the symbols that it was within. */
    record Proof(Request request, List<Bounds> ranges, Outcome outcome) {}

    private final Design design;
    private final Misfit loss;
    private final Solves solves;
    private final double floor;

    /** @param gapGiven whether the user has set the absolute gap */
    Prover(Design design, Misfit loss, Solves solves, Spread spread, boolean gapGiven) {
        this.design = design;
        this.loss = loss;
        this.solves = solves;
        double scaled = design.specification.absolute() ? FLOOR * spread.absolutes() : FLOOR * FLOOR * spread.squares();
        floor = gapGiven ? Double.NaN : Math.min(Math.max(scaled, 1e-250), Double.MAX_VALUE);
    }

    /** Goes on from a checkpoint, within its ranges. Null if that is of an attempt which then has to be given up. */
    @Nullable
    Proof resume(Path file, double[] start) {
        List<Bounds> ranges = StoredRanges.read(design.given(), CheckpointFile.chosenRanges(file));
        Request request = request(ranges, start, true, file);
        return attempt(request, ranges, isClosed(ranges) ? INF : budget(BOXES_IF_LINEAR_OPEN));
    }

    /** {@code choices} is asked only if ranges are needed. */
    Proof prove(Supplier<RangeChoice> choices, double[] start) {
        List<Bounds> given = design.given();
        if (isClosed(given)) {
            return Objects.requireNonNull(attempt(given, start, INF));
        }
        RangeChoice choice = choices.get();
        List<Bounds> closed = choice.choose(RangeChoice.Width.GENEROUS);
        List<Bounds> linearOpen = choice.withLinearOpen(closed);
        boolean hopeful =
                !isClosed(linearOpen) && !design.specification.absolute() && !choice.hasFadingFactor(linearOpen);
        Proof proof = null;
        if (!linearOpen.equals(given)
                && (hopeful || isClosed(linearOpen))
                && design.groups.size() == 1
                && design.rows <= 2000) {
            proof = attempt(given, start, BOXES_IF_ALL_OPEN / (1 + design.rows / DOUBLING_ROWS));
        }
        proof = proof != null || !hopeful ? proof : attempt(linearOpen, start, budget(BOXES_IF_LINEAR_OPEN));
        if (proof != null) {
            return proof;
        }
        // Narrower ranges for the linear parameters alone would not help.
        proof = attempt(closed, start, linearOpen.equals(given) ? INF : budget(BOXES_IF_GENEROUS));
        if (proof == null) {
            return Objects.requireNonNull(attempt(choice.choose(RangeChoice.Width.MODEST), start, INF));
        }
        return hopeful ? widened(proof, linearOpen) : proof;
    }

    private Proof widened(Proof proof, List<Bounds> wider) {
        Outcome outcome = proof.outcome;
        double boxes = 1.3 * (double) outcome.measures().boxes();
        double[] point = outcome.point();
        if (outcome.ending() != Ending.OPTIMAL
                || point == null
                || boxes < budget(BOXES_IF_LINEAR_OPEN)
                || boxes > budget(BOXES_IF_GENEROUS)) {
            return proof;
        }
        Proof other = attempt(request(wider, point, false, null), wider, boxes);
        return other != null && other.outcome.ending() == Ending.OPTIMAL ? other : proof;
    }

    private static boolean isClosed(List<Bounds> ranges) {
        return ranges.stream().allMatch(Bounds::isBounded);
    }

    /** Each group is a subfunction, and needs boxes of its own. */
    private double budget(double boxes) {
        double groups = design.groups.size();
        double each = Math.max(
                boxes / (1 + design.rows / groups / DOUBLING_ROWS), FEWEST_BOXES * boxes / BOXES_IF_LINEAR_OPEN);
        return each * Math.max(1, groups / 8);
    }

    private Request request(List<Bounds> ranges, double[] point, boolean saved, @Nullable Path resume) {
        Request asked = solves.request(loss.problem(design.spread(ranges)));
        Settings given = asked.settings();
        double gap = Double.isNaN(floor) ? given.absoluteGap() : floor;
        return asked.with(
                new Settings(given.parts(), gap, given.relativeGap(), given.width(), Solves.start(point)),
                saved ? asked.checkpoint() : null,
                resume,
                StoredRanges.write(design.given(), ranges));
    }

    private @Nullable Proof attempt(List<Bounds> ranges, double[] start, double boxes) {
        return attempt(request(ranges, start, true, null), ranges, boxes);
    }

    /** Null if, after so many boxes, the bound is still far below the best fit. */
    private @Nullable Proof attempt(Request request, List<Bounds> ranges, double boxes) {
        double gap = request.settings().absoluteGap();
        Outcome outcome = solves.run(request, true, (lower, upper, used) -> used > boxes && isFar(lower, upper, gap));
        boolean stuck = outcome != null
                && outcome.ending() == Ending.PRECISION_LIMIT
                && isFar(outcome.lower(), outcome.upper(), gap);
        return outcome == null || (stuck && boxes < INF) ? null : new Proof(request, ranges, outcome);
    }

    private static boolean isFar(double lower, double upper, double gap) {
        return !(lower > PROMISING * upper || upper - lower <= gap);
    }
}
