package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.grid.Forecast;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Opening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches a tree in segments: forecasts it, cuts it, solves the segments, and merges those that disagree. Unless it is
 * sieving, it only reads the tree's boxes, so the uncut search can take over at any time.
 *
 * <p>At a minimizer the objective is the sum of the segments, and each is at least its bound. So the sum of those is a
 * lower bound.
 */
public final class CutSearch {
    /** With fewer cuts than this, a forecast costs more than it saves. */
    private static final int FEWEST_CUTS = 4;

    /** The same goes for a tree with fewer subfunctions than this. */
    public static final int SHORTEST = 64;

    /** The share of its part of the tolerance that a segment aims at. The rest is for small disagreements. */
    private static final double AIM = 0.7;

    /** The share of what some segments save that others may spend. */
    private static final double SPENT = 0.9;

    /**
     * A forecast is good to about this share of the size of the objective's terms. The uncut search closes the rest of
     * a narrower gap.
     */
    private static final double FINEST = 4e-7;

    /**
     * If more than this share of the segments disagree, and they have left more than this share of the gap that they
     * were given, the forecast is no good. With less left it has only missed some near ties, and merging is the quicker
     * way.
     */
    private static final double HOPELESS = 0.75;

    private static final double LEFT = 0.02;

    /** How a turn has ended. */
    public enum Turn {
        /** In the middle of its work, which the next turn takes up. Where it pauses has no effect on the result. */
        PAUSED,
        GOING,
        /** The uncut search must do the rest, and evaluate its boxes afresh. */
        OVER
    }

    /**
     * The means of searching segments.
     *
     * @param alone keeps each on one thread, for when there are many
     * @param shared shares each among all threads
     */
    public record Means(SegmentSearch.Tools alone, SegmentSearch.Tools shared) {}

    private final OpenTree open;
    private final List<WorkList> lists;
    private final Certificate certificate;
    private final Consumer<double[]> polisher;
    private final Means means;
    private final Workers workers;
    private final Planning planning;
    private @Nullable Cuts cuts;

    /** By each segment's top. */
    private final Map<Integer, SegmentSearch.Result> results = new ConcurrentHashMap<>();

    /** Null unless a turn has segments left to solve. */
    private @Nullable Agenda agenda;

    /** Whether the last plan found nothing amiss but at the seams of rings. */
    private boolean isUnhealed;

    private int turns;
    private double firstGap;
    private double finest = Double.NaN;

    /** {@code polisher} offers a point, and where local search from it ends. The tree must have a witness. */
    public CutSearch(OpenTree open, Certificate certificate, Consumer<double[]> polisher, Means means) {
        this.open = open;
        lists = open.lists;
        this.certificate = certificate;
        this.polisher = polisher;
        this.means = means;
        workers = means.shared.workers();
        planning = new Planning(open, this::polish, this::witness, means.shared);
    }

    /** Whether a tree is long enough to cut, and of a kind that can be forecast. */
    public static boolean suits(Opening opening, Bounds[] bounds) {
        return opening.tree().widestJoint() <= (opening.tree().isRestricted() ? 1 : 2)
                && Forecast.suits(opening.tree(), bounds)
                && Places.even(opening.tree()).size() >= FEWEST_CUTS;
    }

    /** Of subfunctions with three variables a forecast in curves is rough, and pays only where it saves memory. */
    public static boolean savesTime(Opening opening) {
        return opening.tree().widestJoint() > 1 || opening.tree().largestSubfunction() <= 2;
    }

    /** Frees its boxes, if they are not the tree's own. It is of no use afterwards. */
    public void release() {
        if (agenda != null) {
            agenda.cancel();
        }
        open.release();
    }

    /** Null until the forecast is done. */
    public @Nullable Cuts cuts() {
        return cuts;
    }

    /** What is proved of a segment. */
    public double lower(Segment segment) {
        return result(segment).lower();
    }

    private SegmentSearch.Result result(Segment segment) {
        return results.getOrDefault(segment.top(), SegmentSearch.Result.of(-INF));
    }

    /** Before the first turn: takes up earlier cuts, with a bound for each segment by its top. They are believed. */
    public void restore(Cuts earlier, Map<Integer, Double> lowers) {
        cuts = earlier;
        planning.skip();
        lowers.forEach((top, lower) -> results.put(top, SegmentSearch.Result.of(lower)));
    }

    /** Works toward a gap, until it has solved the segments that were due, or until {@code pause} says so. */
    public Turn turn(double tolerance, BooleanSupplier pause, @Nullable Remote remote) {
        open.fill(means.shared);
        if (planning.isForecasting()) {
            return planning.forecast(pause);
        }
        finest = Double.isNaN(finest) ? FINEST * open.size(witness(), workers) : finest;
        double goal = Math.max(tolerance, finest);
        if (planning.isReady()) {
            cut(planning.draw(goal));
            return Turn.GOING;
        }
        if (agenda == null) {
            if (subUp(certificate.upper(), sum()) <= goal) {
                return sieve(goal);
            }
            List<Segment> due = plan(goal);
            if (due.isEmpty()) {
                return planning.isForecasting() ? Turn.GOING : isUnhealed ? sieve(goal) : Turn.OVER;
            }
            agenda = new Agenda(
                    open, due, new Agenda.Aim(witness(), segment -> AIM * share(segment, goal), turns == 1), means);
        }
        agenda.work(pause, remote, this::accept);
        certificate.raiseLower(sum());
        if (!agenda.isDone()) {
            return Turn.PAUSED;
        }
        agenda = null;
        if (certificate.gap() > goal) {
            polish(joinedPoint());
        }
        return Turn.GOING;
    }

    /** What was proved with other functions does not hold with these. Only its sum stays, in the certificate. */
    private void cut(Map<Integer, Exchange> exchanges) {
        results.clear();
        Cuts fresh = new Cuts(open.opening, exchanges);
        cuts = fresh;
        turns = 0;
        workers.forEach(fresh.size(), k -> {
            Segment segment = fresh.segment(k);
            results.put(
                    segment.top(),
                    SegmentSearch.Result.of(
                            SegmentSearch.quickBound(segment, segment.among(lists), means.alone.sweeps())));
        });
    }

    private List<Segment> segments() {
        return Objects.requireNonNull(cuts).segments();
    }

    private double[] witness() {
        return open.opening.open(Objects.requireNonNull(certificate.witness()));
    }

    /** Offers a point, and where local search from it ends. */
    private void polish(double[] point) {
        polisher.accept(open.opening.close(point));
    }

    private double share(Segment segment, double goal) {
        return goal * segment.numbers().length / lists.size();
    }

    /**
     * Picks the segments that lose most, until the rest fit into the goal. One that was solved finely enough disagrees
     * with a neighbour, and is merged with as much again, unless a better witness has halved its loss since. None if
     * these cuts can do no more. Each call leaves fewer cuts, a finer segment or half a loss, so the turns end.
     */
    private List<Segment> plan(double goal) {
        Set<Integer> due = new HashSet<>();
        Set<Integer> healed = new HashSet<>();
        int disagree = 0;
        double[] witness = witness();
        boolean atSeam = false;
        for (Loss loss : losses(goal)) {
            Segment segment = loss.segment;
            SegmentSearch.Result result = result(segment);
            if (result.tolerance() <= share(segment, goal)
                    && !(loss.amount < 0.5 * (result.atWitness() - result.lower()))) {
                List<Segment.End> astray = segment.endsAstray(result.point(), segment.own(witness));
                if (astray.get(0).cut() < 0) {
                    atSeam = true;
                    continue;
                }
                healed.addAll(Objects.requireNonNull(cuts).toDouble(segment, astray));
                disagree++;
            }
            due.add(segment.top());
        }
        isUnhealed = atSeam && due.isEmpty();
        boolean isHopeless = (disagree > HOPELESS * segments().size() && certificate.gap() > LEFT * firstGap)
                || healed.size() == segments().size() - 1;
        if (!isHopeless && !healed.isEmpty()) {
            merge(healed, due);
        }
        if (planning.startsAgain(isHopeless) || isHopeless) {
            return List.of();
        }
        firstGap = turns++ == 0 ? Math.max(firstGap, certificate.gap()) : firstGap;
        return segments().stream()
                .filter(segment -> due.contains(segment.top()))
                .toList();
    }

    /** By how much a segment's bound falls short of its value at the witness, and that less its share. */
    private record Loss(Segment segment, double amount, double excess) {}

    /** The losses that are above their shares, but for the least of them if the others' savings pay for those. */
    private List<Loss> losses(double goal) {
        List<Segment> all = segments();
        Loss[] losses = new Loss[all.size()];
        double[] witness = witness();
        workers.forEach(losses.length, k -> {
            Segment segment = all.get(k);
            double found =
                    segment.estimate(segment.objective(segment.among(lists)), segment.own(witness)) - lower(segment);
            double amount = Double.isNaN(found) ? INF : found;
            losses[k] = new Loss(segment, amount, amount - share(segment, goal));
        });
        Arrays.sort(losses, Comparator.comparingDouble(Loss::excess));
        List<Loss> due = new ArrayList<>();
        double saved = 0;
        for (Loss loss : losses) {
            saved -= loss.excess > 0 ? loss.excess : SPENT * loss.excess;
            if (loss.excess > 0 && saved < 0) {
                due.add(loss);
            }
        }
        return due;
    }

    /** The functions at the healed cuts cancel, so a merged segment is at least the sum of its parts' bounds. */
    private void merge(Set<Integer> healed, Set<Integer> due) {
        cuts = Objects.requireNonNull(cuts).without(healed);
        for (Segment segment : segments()) {
            boolean isMerged = false;
            for (int s : segment.numbers()) {
                if (healed.contains(s)) {
                    SegmentSearch.Result part = results.remove(s);
                    results.put(
                            segment.top(),
                            SegmentSearch.Result.of(add(lower(segment), part == null ? -INF : part.lower())));
                    isMerged = true;
                }
            }
            if (isMerged) {
                due.add(segment.top());
                planning.charge(segment.numbers().length);
            }
        }
    }

    /** A segment with no value at any minimizer shows that there is none. */
    private static double add(double a, double b) {
        return a == INF || b == INF ? INF : addDown(a, b);
    }

    private double sum() {
        double sum = 0;
        for (Segment segment : segments()) {
            sum = add(sum, lower(segment));
        }
        return sum;
    }

    private void accept(Segment segment, SegmentSearch.Result result) {
        results.put(
                segment.top(),
                new SegmentSearch.Result(
                        Math.max(lower(segment), result.lower()),
                        result.point(),
                        result.tolerance(),
                        result.atWitness()));
    }

    private double[] joinedPoint() {
        double[] point = witness().clone();
        for (Segment segment : segments()) {
            double[] own = result(segment).point();
            for (int i = 0; i < own.length; i++) {
                point[segment.part().variables()[i]] = own[i];
            }
        }
        return point;
    }

    /**
     * Leaves in the tree's lists only the boxes that are within the <em>whole</em> gap of their segment's best. At a
     * minimizer the objective is at most the upper bound, so a segment is at most that less the bounds of all the
     * others.
     */
    private Turn sieve(double goal) {
        List<Segment> all = segments();
        double[] after = new double[all.size() + 1];
        for (int k = all.size() - 1; k >= 0; k--) {
            after[k] = add(after[k + 1], lower(all.get(k)));
        }
        double[] ceilings = new double[all.size()];
        double before = 0;
        for (int k = 0; k < all.size(); k++) {
            ceilings[k] = subUp(certificate.upper(), add(before, after[k + 1]));
            before = add(before, lower(all.get(k)));
        }
        double[] witness = witness();
        workers.forEach(all.size(), k -> {
            if (!workers.stop.isDue()) {
                Segment segment = all.get(k);
                SegmentSearch.sieve(
                        segment,
                        segment.among(lists),
                        segment.own(witness),
                        means.alone,
                        ceilings[k],
                        share(segment, goal));
            }
        });
        if (workers.stop.isDue()) {
            // The cuts stay, so that a checkpoint keeps the segments' bounds.
            return Turn.PAUSED;
        }
        open.handBack();
        return Turn.OVER;
    }
}
