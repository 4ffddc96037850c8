package dev.dovetail;

import dev.dovetail.internal.fit.Specification;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A formula to fit to a table, for {@link Solver#fit}. Each {@code with} method returns a changed copy. Whether the
 * formula, the table and the options go together is checked when it is fitted.
 */
public final class Fit {
    final Specification specification;

    private Fit(Specification specification) {
        this.specification = specification;
    }

    /**
     * Returns the least-squares fit of a formula such as {@code "y = a*exp(-k*x) + c"}. A name is a column if the table
     * has it, and otherwise a parameter. The left side may be any formula of columns.
     */
    public static Fit of(DataTable table, String formula) {
        return new Fit(new Specification(
                table.sheet, Objects.requireNonNull(formula), List.of(), null, false, null, List.of(), 0));
    }

    /**
     * Gives parameters ranges, in place of any earlier ones. One that has none ranges over all the reals where that can
     * be proved, and otherwise gets a generous range: see {@link Parameter#isRangeChosen}.
     *
     * @param ranges such as {@code "k=0:5"} or {@code "a=0:"}; a name alone only says that it is a parameter
     */
    public Fit withRanges(List<String> ranges) {
        Specification s = specification;
        return new Fit(new Specification(
                s.sheet(),
                s.formula(),
                List.copyOf(ranges),
                s.sigma(),
                s.absolute(),
                s.by(),
                s.shared(),
                s.confidence()));
    }

    /** Divides each row's residual by its value in this column, which is its uncertainty. */
    public Fit withSigma(String column) {
        Specification s = specification;
        return new Fit(new Specification(
                s.sheet(),
                s.formula(),
                s.declarations(),
                Objects.requireNonNull(column),
                s.absolute(),
                s.by(),
                s.shared(),
                s.confidence()));
    }

    /** Chooses what is added up over the rows. The default is {@link Loss#SQUARES}. */
    public Fit withLoss(Loss loss) {
        Specification s = specification;
        return new Fit(new Specification(
                s.sheet(),
                s.formula(),
                s.declarations(),
                s.sigma(),
                loss.equals(Loss.ABSOLUTE),
                s.by(),
                s.shared(),
                s.confidence()));
    }

    /** Gives each label in a column its own parameters, named as in {@code a[label]}, except the shared ones. */
    public Fit withGroups(String column, List<String> shared) {
        Specification s = specification;
        return new Fit(new Specification(
                s.sheet(),
                s.formula(),
                s.declarations(),
                s.sigma(),
                s.absolute(),
                Objects.requireNonNull(column),
                List.copyOf(shared),
                s.confidence()));
    }

    /**
     * Asks for {@link Parameter#interval}, at a level such as 0.95.
     *
     * @throws IllegalArgumentException unless the level is between 0 and 1
     */
    public Fit withConfidence(double level) {
        if (!(level > 0 && level <= 1 - 1e-9)) {
            throw new IllegalArgumentException("the level must be between 0 and 1, such as 0.95");
        }
        Specification s = specification;
        return new Fit(new Specification(
                s.sheet(), s.formula(), s.declarations(), s.sigma(), s.absolute(), s.by(), s.shared(), level));
    }

    /** Returns the formula, as it was given. */
    public String formula() {
        return specification.formula();
    }

    /** Returns what is added up over the rows. */
    public Loss loss() {
        return specification.absolute() ? Loss.ABSOLUTE : Loss.SQUARES;
    }

    /** Returns the level of the confidence intervals, if they are asked for. */
    public OptionalDouble confidence() {
        return specification.confidence() > 0 ? OptionalDouble.of(specification.confidence()) : OptionalDouble.empty();
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return formula() + " on " + specification.sheet().name();
    }
}
