package dev.dovetail.internal.rules;

import dev.dovetail.internal.feasible.Assembly;
import dev.dovetail.internal.feasible.Leads;
import dev.dovetail.internal.tape.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What the rules know of a subfunction's constraints and integers, and what they note of them as they go. */
public final class Constraints {
    public final Program program;

    /** Where a subfunction is its whole tree: what proves points, and what takes them. Else null. */
    final @Nullable Whole whole;

    final int[] bends;
    final boolean hasBends;

    public final Leads leads = new Leads();

    final Payoff shaving = new Payoff(0.3, 50);
    final Payoff monotonicity = new Payoff(0.02, 0);
    final Payoff lagrangian = new Payoff(0.05, 0);
    final Payoff polyhedron = new Payoff(0.15, 0);

    private final AtomicLong work = new AtomicLong();

    /** {@code witnesses} takes feasible points, each with a proved bound on its value. */
    public record Whole(Assembly assembly, ObjDoubleConsumer<double[]> witnesses) {}

    /** {@code bends} has, for each function, 1 if it is proved convex on the domain, -1 if concave, and otherwise 0. */
    public Constraints(Program program, int[] bends, @Nullable Whole whole) {
        this.bends = bends;
        hasBends = Arrays.stream(bends).anyMatch(bend -> bend != 0);
        this.program = program;
        this.whole = whole;
        polyhedron.insistUntil(whole != null ? 2000 : 0);
    }

    /** Counts nanoseconds, as estimated from counts, so that they are the same in every run. */
    void charge(long nanoseconds) {
        work.addAndGet(nanoseconds);
    }

    public long work() {
        return work.get();
    }

    void review() {
        shaving.review();
        monotonicity.review();
        lagrangian.review();
        polyhedron.review();
    }

    /** The rules for the new boxes of such a subfunction, for one thread. */
    static List<Rule> rules(Set<Feature> features, boolean inTree) {
        Centres centres = new Centres();
        Candidates candidates = new Candidates();
        List<Rule> rules = new ArrayList<>(List.of(new Propagation(features.contains(Feature.SHAVING))));
        rules.add(new NaturalBound(false));
        rules.add(new MeanValue(centres, features.contains(Feature.MEAN_VALUE)));
        if (inTree && features.contains(Feature.RELAXATION)) {
            rules.add(new LinearRelaxation(features.contains(Feature.KINKS)));
        }
        if (features.contains(Feature.FIRST_ORDER)) {
            rules.add(new Sliding());
        }
        if (inTree) {
            rules.add(new Fencing(centres, features.contains(Feature.LAGRANGIAN)));
            if (features.contains(Feature.POLYHEDRON)) {
                rules.add(new PolyhedralPlane());
            }
            return rules;
        }
        if (features.contains(Feature.LAGRANGIAN)) {
            rules.add(new LagrangianBound(centres, features.contains(Feature.TAYLOR)));
        }
        if (features.contains(Feature.POLYHEDRON)) {
            rules.add(new PolyhedralBound(candidates));
        }
        rules.add(new Smear(candidates));
        return rules;
    }
}
