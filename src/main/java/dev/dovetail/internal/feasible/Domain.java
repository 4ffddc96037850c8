package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.tape.Contractor;
import dev.dovetail.internal.tape.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** A box of a tree's variables, which is narrowed by the constraints as its integers are fixed. It only guides. */
final class Domain {
    /** The subfunctions that hold a variable are looked at again if it loses this share of its range. */
    private static final double NOTABLE = 0.1;

    final Lanes box;

    private final LocalModel model;
    private final Assembly assembly;
    private final Contractor contractor = new Contractor(new Evaluator());
    private final IntArrayList[] holders;
    private final Lanes[] own;
    private final BitSet pending = new BitSet();

    /** What the last attempt has changed, in order: each variable, and the ends that it had. */
    private final List<double[]> trail = new ArrayList<>();

    private double cutoff = INF;

    Domain(LocalModel model) {
        this.model = model;
        assembly = model.assembly;
        box = new Lanes(assembly.variables);
        holders = new IntArrayList[assembly.variables];
        Arrays.setAll(holders, j -> new IntArrayList());
        int most = 0;
        for (int s = 0; s < assembly.programs.size(); s++) {
            most = Math.max(most, assembly.positions.get(s).length);
            for (int j : assembly.positions.get(s)) {
                holders[j].addInt(s);
            }
        }
        own = Lanes.atLeast(new Lanes[0], most, 1);
    }

    /** Starts from the bounds. False if no point can be below a rival's value. */
    boolean reset(double rival) {
        cutoff = assembly.programs.size() == 1 ? rival : INF;
        for (int j = 0; j < assembly.variables; j++) {
            box.set(j, assembly.bounds[j].clamp(-INF), assembly.bounds[j].clamp(INF));
        }
        trail.clear();
        pending.set(0, assembly.programs.size());
        return propagate();
    }

    /** Holds a variable to a range. If that leaves nothing, it is undone. */
    boolean limit(int variable, double lo, double hi) {
        trail.clear();
        if (narrow(variable, lo, hi, 0) && propagate()) {
            return true;
        }
        for (int k = trail.size() - 1; k >= 0; k--) {
            box.set((int) trail.get(k)[0], trail.get(k)[1], trail.get(k)[2]);
        }
        pending.clear();
        return false;
    }

    private boolean narrow(int j, double from, double to, double notable) {
        double lo = Math.max(box.lo[j], from);
        double hi = Math.min(box.hi[j], to);
        if (lo > box.lo[j] || hi < box.hi[j]) {
            trail.add(new double[] {j, box.lo[j], box.hi[j]});
            if (0.5 * hi - 0.5 * lo <= (1 - notable) * (0.5 * box.hi[j] - 0.5 * box.lo[j])) {
                holders[j].forEachInt(pending::set);
            }
            box.set(j, lo, hi);
        }
        return lo <= hi;
    }

    private boolean propagate() {
        int s = 0;
        for (int visits = 0; !pending.isEmpty() && visits < 8 * assembly.programs.size(); visits++) {
            s = pending.nextSetBit(s) >= 0 ? pending.nextSetBit(s) : pending.nextSetBit(0);
            pending.clear(s);
            int[] positions = assembly.positions.get(s);
            for (int j = 0; j < positions.length; j++) {
                own[j].copy(box, positions[j], 0, 1);
            }
            contractor.contract(assembly.programs.get(s), own, 1, cutoff);
            model.work += 50L * assembly.programs.get(s++).kept.length();
            boolean any = !contractor.isEmpty(0);
            for (int j = 0; any && j < positions.length; j++) {
                any = narrow(positions[j], own[j].lo[0], own[j].hi[0], NOTABLE);
            }
            if (!any) {
                return false;
            }
        }
        pending.clear();
        return true;
    }

    void clamp(double[] x) {
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.min(Math.max(x[j], box.lo[j]), box.hi[j]);
        }
    }
}
