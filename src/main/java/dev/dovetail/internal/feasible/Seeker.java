package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.upper.Incumbent;
import dev.dovetail.internal.upper.Referee;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Follows leads to feasible points, and hands those to a referee. What it does depends on counts, never on time. */
public final class Seeker {
    /** It may spend this share of what the search does: more while it has no point, and while it is finding better. */
    private static final double USUAL_SHARE = 0.06;

    private static final double EAGER_SHARE = 0.4;

    /** The nanoseconds, as estimated, that it may spend before the search has earned any. */
    private static final double ADVANCE = 3e6;

    private static final int MOST_STEPS = 80;
    private static final int STEPS_IN_A_DIVE = 6;

    /** A dive solves its relaxation again at most so often, and then only rounds. */
    private static final int MOST_RELAXATIONS = 12;

    private final Assembly assembly;
    private final Referee referee;
    private final Stop stop;
    private final LocalModel model;
    private final Domain domain;
    private final Descent descent;
    private final Landing landing;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The best point as of the last {@link #catchUp}, and its own finds: reading it live would depend on timing. */
    private final Incumbent best = new Incumbent();

    private boolean isPolished = true;
    private double allowed = ADVANCE;
    private double searched;
    private double searchedAtLastFind;
    private int turn;

    /** It steps by one assembly, and lands by the one that the referee has. */
    public Seeker(Assembly assembly, Assembly judged, Referee referee, Stop stop) {
        this.assembly = assembly;
        this.referee = referee;
        this.stop = stop;
        model = new LocalModel(assembly);
        StepProblem problem = new StepProblem(model);
        domain = new Domain(model);
        descent = new Descent(model, problem, stop);
        landing = new Landing(model, problem, new Feasibility(judged));
    }

    /** Learns what the workers have found. For when they are at rest. */
    public void catchUp(double value, double @Nullable [] point) {
        if (point != null && value < best.value()) {
            best.offer(value, point);
            isPolished = false;
        }
    }

    /**
     * One round's work.
     *
     * @param total the nanoseconds that the search is estimated to have taken so far
     */
    public void improve(List<double[]> leads, double total) {
        boolean eager = best.value() == INF || total < 2 * searchedAtLastFind;
        allowed += (eager ? EAGER_SHARE : USUAL_SHARE) * (total - searched);
        searched = total;
        Incumbent.Witness found = best.witness();
        if (found != null && !isPolished) {
            isPolished = true;
            follow(found.point());
        }
        for (int k = 0; k < leads.size() && model.work < allowed && !stop.isDue(); k++) {
            follow(leads.get(turn++ % leads.size()));
        }
        while (model.work < allowed - ADVANCE && !stop.isDue() && !leads.isEmpty()) {
            follow(near(leads.get(turn++ % leads.size())));
        }
    }

    /** A lead with some of its coordinates drawn afresh. */
    private double[] near(double[] lead) {
        double[] x = lead.clone();
        domain.reset(best.value());
        double share = random.nextDouble();
        for (int j = 0; j < x.length; j++) {
            double reach = Descent.scale(x[j], domain.box.lo[j], domain.box.hi[j]);
            x[j] += random.nextDouble() < share ? reach * random.nextDouble(-1, 1) : 0;
        }
        return x;
    }

    /**
     * Offers a feasible point near a lead, whatever its budget. A tree's best path closes in on a minimizer by itself.
     */
    public void settle(double[] lead) {
        double[] x = lead.clone();
        double spent = model.work;
        submit(x);
        if (stop.isDue() || !domain.reset(best.value())) {
            return;
        }
        for (int j = 0; j < x.length; j++) {
            if (assembly.isInteger[j] && !fix(j, x)) {
                return;
            }
        }
        domain.clamp(x);
        if (landing.land(x, domain.box)) {
            submit(x);
        }
        allowed += (double) model.work - spent;
    }

    /** Offers a point, and where local search from it ends. */
    public void follow(double[] lead) {
        double[] x = lead.clone();
        double rival = best.value();
        model.work += 1000;
        submit(x.clone());
        if (stop.isDue() || !domain.reset(rival)) {
            return;
        }
        domain.clamp(x);
        if (!dive(x, rival)) {
            return;
        }
        double value = descent.descend(x, domain.box, rival, MOST_STEPS);
        if (value < rival) {
            submit(tidy(x));
            if (landing.land(x, domain.box)) {
                submit(x);
            }
        }
        if (best.value() < rival - 1e-7 * Math.abs(best.value())) {
            searchedAtLastFind = searched;
        }
    }

    private void submit(double[] x) {
        assembly.round(x);
        model.work += 20 * assembly.length;
        best.offer(referee.submit(x), x);
    }

    /** Where the feasible set has no inside, only round numbers may be exactly on it. */
    private static double[] tidy(double[] x) {
        return Arrays.stream(x)
                .map(value -> Math.abs(value) < 1e9 ? Math.rint(value * 0x1p16) / 0x1p16 : value)
                .toArray();
    }

    /** Fixes the integers, those that are nearly whole first. False if that leads nowhere. */
    private boolean dive(double[] x, double rival) {
        for (int relaxations = 0; !stop.isDue(); relaxations++) {
            List<Integer> open = new ArrayList<>();
            for (int j = 0; j < x.length; j++) {
                if (assembly.isInteger[j] && domain.box.lo[j] < domain.box.hi[j]) {
                    open.add(j);
                }
            }
            open.sort(Comparator.comparingDouble(j -> fraction(x[j])));
            boolean rounds =
                    open.isEmpty() || relaxations == MOST_RELAXATIONS || fraction(x[open.get(open.size() - 1)]) < 1e-6;
            int share = (open.size() - 1) / Math.max(MOST_RELAXATIONS - relaxations, 1) + 1;
            for (int j : open) {
                boolean whole = fraction(x[j]) < 1e-6;
                if ((rounds || (!whole && share-- > 0)) && !fix(j, x)) {
                    return false;
                }
            }
            domain.clamp(x);
            if (rounds || descent.descend(x, domain.box, rival, STEPS_IN_A_DIVE) == INF) {
                return rounds;
            }
        }
        return false;
    }

    private static double fraction(double x) {
        return Math.abs(x - Math.rint(x));
    }

    private boolean fix(int j, double[] x) {
        double near = Math.min(Math.max(Math.rint(x[j]), Math.ceil(domain.box.lo[j])), Math.floor(domain.box.hi[j]));
        double far = x[j] > near ? near + 1 : near - 1;
        return domain.limit(j, near, near)
                || domain.limit(j, far, far)
                || domain.limit(j, 2 * near - far, 2 * near - far);
    }
}
