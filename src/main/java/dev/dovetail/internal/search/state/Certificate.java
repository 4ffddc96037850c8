package dev.dovetail.internal.search.state;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.upper.Incumbent;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What has been proved of an objective, for one tree or for a whole solve. Crossed bounds are a fault of ours: they are
 * never clamped, and the lower one cannot be read without {@link CrossedBounds} being thrown.
 *
 * <p>Any thread may offer a point. All else is for one thread at a time.
 */
public final class Certificate {
    private final Incumbent best = new Incumbent();
    private final boolean ofPart;
    private double lower = -INF;
    private double floor = INF;

    /**
     * Starts with nothing proved.
     *
     * @param ofPart whether the boxes cover only a part of the domain, while points come from all of it. The lower
     *     bound then holds only if that part has a minimizer, and one above the upper bound just shows that it has none
     */
    public Certificate(boolean ofPart) {
        this.ofPart = ofPart;
    }

    /**
     * The certificate of a constant plus objectives that share no variable.
     *
     * @param witness joins their witnesses; it is asked only if each has one
     */
    public static Certificate sum(Term constant, List<Certificate> terms, Supplier<double[]> witness) {
        double lower = constant.lo;
        double upper = constant.isDefined() ? constant.hi : INF;
        boolean empty = constant.regularity == Regularity.EMPTY;
        boolean ofPart = false;
        for (Certificate term : terms) {
            empty |= term.lower() == INF;
            ofPart |= term.ofPart;
            lower = addDown(lower, term.lower());
            upper = addUp(upper, term.upper());
        }
        Certificate sum = new Certificate(ofPart);
        if (upper < INF) {
            sum.offer(upper, witness.get());
        }
        sum.raiseLower(empty ? INF : lower);
        return sum;
    }

    /** Infinite if the objective has no value anywhere. */
    public double lower() {
        if (lower > upper() && !ofPart) {
            throw new CrossedBounds(lower, upper());
        }
        return lower;
    }

    /** Infinite while there is no witness. */
    public double upper() {
        return best.value();
    }

    /** A point at which the objective is defined and at most the upper bound. Nobody may change it. */
    public double @Nullable [] witness() {
        Incumbent.Witness witness = best.witness();
        return witness == null ? null : witness.point();
    }

    /** Infinite if no box has been dropped. */
    public double floor() {
        return floor;
    }

    /** Infinite until there is a witness; 0 if there is nothing left to look for. */
    public double gap() {
        return lower() >= upper() ? 0 : subUp(upper(), lower);
    }

    /** Takes a point of the domain at which the objective is proved to be defined and at most {@code value}. */
    public void offer(double value, double[] point) {
        best.offer(value, point);
    }

    /** Takes a bound over the live boxes. A minimizer may lie in a dropped box instead, so the floor caps it. */
    public void raiseLower(double overLiveBoxes) {
        raiseLowerByFormula(Math.min(overLiveBoxes, floor));
    }

    /** Takes a bound that holds over the whole domain. */
    public void raiseLowerByFormula(double bound) {
        lower = Math.max(lower, bound);
        lower();
    }

    /** Notes that boxes with totals from this one up have been dropped, though they may hold minimizers. */
    public void drop(double leastTotal) {
        floor = Math.min(floor, leastTotal);
    }

    /** Notes that the lists start again from the whole domain, so that no box is missing. */
    public void forgetDropped() {
        floor = INF;
    }

    /**
     * Takes up earlier work, which is believed. Several parts of the domain may be taken up in turn; the lower bound is
     * then the least of theirs.
     */
    public void restore(double oldLower, double oldFloor, boolean isFirstPart) {
        lower = isFirstPart ? oldLower : Math.min(lower, oldLower);
        drop(oldFloor);
    }
}
