package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.grid.Fineness;
import dev.dovetail.internal.grid.Forecast;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Opening;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Plans the cuts of a tree whose joints are single variables. */
final class ForecastPlanner implements Planner {
    private final Opening opening;
    private final Forecast forecast;
    private final Consumer<double[]> polisher;
    private final Workers workers;
    private final boolean isCareful;

    ForecastPlanner(OpenTree open, Fineness fineness, Consumer<double[]> polisher, Workers workers) {
        opening = open.opening;
        this.polisher = polisher;
        this.workers = workers;
        isCareful = fineness == Fineness.CAREFUL;
        forecast = new Forecast(
                opening, open.lists.stream().map(list -> list.subject).toList(), fineness, workers);
    }

    @Override
    public boolean step(BooleanSupplier pause) {
        forecast.step(pause);
        if (forecast.isDone()) {
            polisher.accept(forecast.point());
        }
        return !forecast.isDone();
    }

    @Override
    public Map<Integer, Exchange> exchanges(double tolerance) {
        List<Integer> places = Places.even(opening.tree());
        double[] shares = isCareful ? Shares.exact(opening.tree(), places) : Shares.rough(opening.tree(), places);
        double each = tolerance / places.size();
        Map<Integer, Exchange> exchanges = new ConcurrentHashMap<>();
        workers.forEach(places.size(), c -> {
            int s = places.get(c);
            exchanges.put(s, Exchanges.draw(forecast.behind(s), forecast.slack(s), shares[s], each));
        });
        for (int k = 0; k < opening.seams().length; k++) {
            exchanges.put(Cuts.seam(k), Exchanges.draw(forecast.cost(k), forecast.slackAtSeam(k), 0, each));
        }
        return exchanges;
    }
}
