package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.grid.Curve;
import dev.dovetail.internal.grid.Relief;
import dev.dovetail.internal.grid.Surface;
import dev.dovetail.internal.grid.Surveyor;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Opening;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Plans the cuts of a tree with joints of two variables.
 */
final class ReliefPlanner implements Planner {
    private final Opening opening;
    private final Surveyor surveyor;
    private final UnaryOperator<double[]> polisher;
    private final Workers workers;
    private double[] best = {};

    /** {@code polisher} is offered a point, and returns the best that is known. */
    ReliefPlanner(OpenTree open, UnaryOperator<double[]> polisher, Workers workers) {
        opening = open.opening;
        this.polisher = polisher;
        this.workers = workers;
        surveyor = new Surveyor(
                opening, open.lists.stream().map(list -> list.subject).toList(), workers);
    }

    @Override
    public boolean step(BooleanSupplier pause) {
        return surveyor.step(point -> best = polisher.apply(point));
    }

    @Override
    public Map<Integer, Exchange> exchanges(double tolerance) {
        Relief relief = surveyor.relief();
        Map<Integer, Exchange> exchanges = new ConcurrentHashMap<>();
        List<Integer> places = Places.clearest(opening.tree(), best, relief::axes, relief::slack);
        double each = tolerance / places.size();
        double[] shares = Shares.rough(opening.tree(), places);
        workers.forEach(places.size(), c -> {
            int s = places.get(c);
            double[][] axes = relief.axes(s);
            exchanges.put(
                    s,
                    axes.length == 1
                            ? Exchanges.draw(
                                    new Curve(axes[0], relief.behind(s)),
                                    new Curve(axes[0], relief.slack(s)),
                                    shares[s],
                                    each)
                            : TileExchanges.draw(
                                    Surface.of(axes, relief.behind(s)),
                                    Surface.of(axes, relief.slack(s)),
                                    shares[s],
                                    each));
        });
        for (int k = 0; k < opening.seams().length; k++) {
            int seam = opening.seams()[k];
            exchanges.put(Cuts.seam(k), Exchanges.draw(surveyor.cost(seam), surveyor.slack(seam), 0, each));
        }
        return exchanges;
    }
}
