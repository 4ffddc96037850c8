package dev.dovetail;

import dev.dovetail.internal.fit.Specification;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A formula to fit to a table, for {@link Solver#fit}. Each {@code with} method returns a changed copy. Whether the
 * formula, the table and the options go together is checked when it is fitted.
 */
public final class Fit {
    final Specification specification;

    private Fit(Specification specification) {
        this.specification = specification;
    }

    /** A copy of the specification that can be changed. */
    private final class Draft {
        List<String> declarations = specification.declarations();
        boolean absolute = specification.absolute();
        List<String> shared = specification.shared();
        double confidence = specification.confidence();

        @Nullable
        String sigma = specification.sigma();

        @Nullable
        String by = specification.by();

        Specification finished() {
            return new Specification(
                    specification.sheet(),
                    specification.formula(),
                    declarations,
                    sigma,
                    absolute,
                    by,
                    shared,
                    confidence);
        }
    }

    private Fit with(Consumer<Draft> change) {
        Draft copy = new Draft();
        change.accept(copy);
        return new Fit(copy.finished());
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
        return with(copy -> copy.declarations = List.copyOf(ranges));
    }

    /** Divides each row's residual by its value in this column, which is its uncertainty. */
    public Fit withSigma(String column) {
        return with(copy -> copy.sigma = Objects.requireNonNull(column));
    }

    /** Chooses what is added up over the rows. The default is {@link Loss#SQUARES}. */
    public Fit withLoss(Loss loss) {
        return with(copy -> copy.absolute = loss.equals(Loss.ABSOLUTE));
    }

    /** Gives each label in a column its own parameters, named as in {@code a[label]}, except the shared ones. */
    public Fit withGroups(String column, List<String> shared) {
        return with(copy -> {
            copy.by = Objects.requireNonNull(column);
            copy.shared = List.copyOf(shared);
        });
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
        return with(copy -> copy.confidence = level);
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
