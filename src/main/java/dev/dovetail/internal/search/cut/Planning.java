package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.grid.Fineness;
import dev.dovetail.internal.grid.Forecast;
import dev.dovetail.internal.grid.Surveyor;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Tree;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a tree is forecast, and by which {@link Planner}. The first forecast is quick. If mending its mistakes
 * turns out to cost as much as starting again would, there is a careful one, and never a third.
 */
final class Planning {
    /** A careful forecast, and solving every segment again, cost about so many times the first turn. */
    private static final double SECOND_START = 1.5;

    /** A subfunction costs twice as much as in the first turn if its segment has so many more. */
    private static final double DOUBLING_LENGTH = 16;

    private enum Stage {
        FORECASTING,
        /** The cuts are drawn in the turn after the forecast, whose tolerance goes by its point. */
        READY,
        DRAWN
    }

    private final OpenTree open;
    private final Tree tree;
    private final Consumer<double[]> polisher;
    private final Supplier<double[]> witness;
    private final Workers workers;
    private final Memory memory;
    private Stage stage = Stage.FORECASTING;
    private boolean isCareful;
    private @Nullable Planner planner;

    /** What the merges have cost, where a subfunction costs 1 in the first turn. */
    private double spent;

    /** {@code polisher} is offered points of the open tree, and {@code witness} gives the best that is known. */
    Planning(OpenTree open, Consumer<double[]> polisher, Supplier<double[]> witness, SegmentSearch.Tools tools) {
        this.open = open;
        tree = open.opening.tree();
        this.polisher = polisher;
        this.witness = witness;
        workers = tools.workers();
        memory = tools.memory();
    }

    /** Before the first turn: there are cuts already. */
    void skip() {
        stage = Stage.DRAWN;
    }

    boolean isForecasting() {
        return stage == Stage.FORECASTING;
    }

    boolean isReady() {
        return stage == Stage.READY;
    }

    /** Works on the forecast until it is ready, or {@code pause} says so. It is over if there is no room for one. */
    CutSearch.Turn forecast(BooleanSupplier pause) {
        planner = planner != null ? planner : choosePlanner();
        Planner guess = planner;
        if (guess == null) {
            return CutSearch.Turn.OVER;
        }
        while (guess.step(pause)) {
            if (workers.stop.isDue() || pause.getAsBoolean()) {
                return CutSearch.Turn.PAUSED;
            }
        }
        if (workers.stop.isDue()) {
            return CutSearch.Turn.PAUSED;
        }
        stage = Stage.READY;
        return CutSearch.Turn.GOING;
    }

    private @Nullable Planner choosePlanner() {
        if (tree.widestJoint() > 1) {
            return Surveyor.bytes(tree) <= memory.headroom() ? new ReliefPlanner(open, this::polished, workers) : null;
        }
        Fineness first = !tree.isRestricted() && hasRoomFor(Fineness.QUICK) ? Fineness.QUICK : Fineness.LEAN;
        return isCareful || hasRoomFor(first)
                ? new ForecastPlanner(open, isCareful ? Fineness.CAREFUL : first, polisher, workers)
                : null;
    }

    private boolean hasRoomFor(Fineness fineness) {
        return Forecast.bytes(tree, fineness) <= memory.headroom();
    }

    private double[] polished(double[] point) {
        polisher.accept(point);
        return witness.get();
    }

    /** Once it is ready: as {@link Planner#exchanges}. */
    Map<Integer, Exchange> draw(double tolerance) {
        Map<Integer, Exchange> exchanges = Objects.requireNonNull(planner).exchanges(tolerance);
        planner = null;
        stage = Stage.DRAWN;
        return exchanges;
    }

    /** Notes that a merged segment of so many subfunctions is to be solved. */
    void charge(int subfunctions) {
        spent += subfunctions * (1 + (subfunctions - Places.LENGTH) / DOUBLING_LENGTH);
    }

    /** Whether it forecasts again, since the merges cost too much or the cuts are of no use. */
    boolean startsAgain(boolean isHopeless) {
        if (isCareful || !(isHopeless || spent > SECOND_START * open.lists.size()) || !allowsCare()) {
            return false;
        }
        isCareful = true;
        stage = Stage.FORECASTING;
        return true;
    }

    /**
     * Under constraints, merging is the quicker way. And cuts that were taken from a checkpoint do not show that the
     * tree suits a forecast at all.
     */
    private boolean allowsCare() {
        Bounds[] bounds = open.lists.stream()
                .flatMap(list -> Arrays.stream(list.subject.bounds))
                .toArray(Bounds[]::new);
        return tree.widestJoint() == 1
                && !tree.isRestricted()
                && CutSearch.suits(open.opening, bounds)
                && hasRoomFor(Fineness.CAREFUL);
    }
}
