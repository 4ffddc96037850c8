package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.linear.Vectors;

/**
 * Chooses the multiples of one box's {@link Slabs}, to cancel the rises that would otherwise be taken to their lowest
 * ends. It works in plain doubles, and bears on no bound.
 *
 * <p>A multiple costs the distance from the box's centre to the slab's limit. The kept coordinates are taken to be
 * where that is least: all boxes along one wall then publish the same plane, where one that suited its own box better
 * would spoil the cell.
 */
final class Multiples {
    /** Cancelling makes a plane steep if a slab changes by more than this factor more along what is kept of it. */
    private static final double STEEP = 1000;

    /** For each slab. */
    final double[] chosen = new double[Layout.MOST_SLABS];

    private final double[] costUp = new double[Layout.MOST_SLABS];
    private final double[] costDown = new double[Layout.MOST_SLABS];

    /** Ways to change the multiples, and what each does to the rises. */
    private final double[][] ways = new double[Layout.MOST_SLABS][Layout.MOST_SLABS];

    private final double[][] effects;

    /** The rises as they stand, and half of the box's part of each cell; or 0 for one that is kept. */
    private final double[] rises;

    private final double[] halves;

    private int commons;
    private int slabs;
    private int count;

    Multiples(int mostCommons) {
        effects = new double[Layout.MOST_SLABS][mostCommons];
        rises = new double[mostCommons];
        halves = new double[mostCommons];
    }

    /** False if they are all 0. Each step cancels one rise, which later steps leave alone. */
    boolean choose(Slabs some, int box, double[] given, boolean[] kept) {
        commons = some.commons;
        slabs = some.count;
        count = 0;
        for (int k = 0; k < slabs; k++) {
            chosen[k] = 0;
            if (some.has(k, box)) {
                admit(some, k, box, kept);
            }
        }
        for (int e = 0; e < commons && count > 0; e++) {
            rises[e] = given[e];
        }
        int step = 0;
        while (step < count && improve(step)) {
            step++;
        }
        return step > 0;
    }

    private void admit(Slabs some, int k, int box, boolean[] kept) {
        double[][] slab = some.columns[k];
        double centre = 0;
        double along = 0;
        double across = 0;
        for (int e = 0; e < commons; e++) {
            double rise = slab[2 + e][box];
            double half = 0.5 * (some.to[e][box] - some.from[e][box]);
            centre += rise * (some.from[e][box] + half);
            halves[e] = kept[e] ? 0 : half;
            along += Math.abs(rise) * (half - halves[e]);
            across += Math.abs(rise) * halves[e];
            effects[count][e] = rise;
        }
        if (along < STEEP * across) {
            costUp[k] = shrink(slab[1][box] - centre, along);
            costDown[k] = shrink(centre - slab[0][box], along);

            for (int other = 0; other < slabs; other++) {
                ways[count][other] = other == k ? 1 : 0;
            }
            count++;
        }
    }

    private static double shrink(double value, double by) {
        return value > by ? value - by : value < -by ? value + by : 0;
    }

    private boolean improve(int step) {
        double lowest = loss(step, 0);
        int way = -1;
        int cancelled = -1;
        for (int a = step; a < count; a++) {
            for (int e = 0; e < commons; e++) {
                double loss = halves[e] == 0 || effects[a][e] == 0 ? INF : loss(a, -rises[e] / effects[a][e]);
                if (loss < lowest) {
                    lowest = loss;
                    way = a;
                    cancelled = e;
                }
            }
        }
        if (way >= 0) {
            advance(step, way, cancelled);
        }
        return way >= 0;
    }

    private void advance(int step, int way, int cancelled) {
        double[] change = ways[way];
        double[] effect = effects[way];
        double length = -rises[cancelled] / effect[cancelled];
        for (int k = 0; k < slabs; k++) {
            chosen[k] += length * change[k];
        }
        if (step + 1 < count) {
            eliminate(step, way, cancelled, length);
        }
    }

    private void eliminate(int step, int way, int cancelled, double length) {
        double[] change = ways[way];
        double[] effect = effects[way];
        ways[way] = ways[step];
        effects[way] = effects[step];
        ways[step] = change;
        effects[step] = effect;
        Vectors.add(length, effect, rises, commons);
        for (int a = step + 1; a < count; a++) {
            double factor = -effects[a][cancelled] / effect[cancelled];
            Vectors.add(factor, change, ways[a], slabs);
            Vectors.add(factor, effect, effects[a], commons);
            effects[a][cancelled] = 0;
        }
    }

    /** How far below the plane's value at the centre the bound would be, after a step of some length along one way. */
    private double loss(int way, double length) {
        double sum = 0;
        for (int k = 0; k < slabs; k++) {
            double multiple = chosen[k] + length * ways[way][k];
            sum += multiple > 0 ? multiple * costUp[k] : multiple < 0 ? -multiple * costDown[k] : 0;
        }
        for (int e = 0; e < commons; e++) {
            sum += halves[e] * Math.abs(rises[e] + length * effects[way][e]);
        }
        return sum;
    }
}
