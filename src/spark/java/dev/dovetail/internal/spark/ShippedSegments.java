package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Requirements;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.expr.ShippedTerms;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.structure.Subfunction;
import java.io.Serializable;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Some jobs of one tree, in a flat form that is quick to serialize. They bring their own share of the model, so an
 * executor need not take the whole of it apart.
 *
 * @param frame a problem with a variable for each different range, and with the model's tolerance for equations
 * @param code for each job, its variables, their ranges in the frame, and its subfunctions
 */
record ShippedSegments(ShippedProblem frame, ShippedTerms terms, int[] code, List<SegmentJob.Brief> briefs)
        implements Serializable {

    static ShippedSegments of(List<SegmentJob> jobs) {
        Packer packer = new Packer();
        jobs.forEach(packer::add);
        Problem frame = new Problem(packer.ranges, Node.number(Rational.ZERO), false).subjectTo(packer.tolerance);
        return new ShippedSegments(
                ShippedProblem.of(frame),
                ShippedTerms.of(packer.roots),
                packer.code.toIntArray(),
                jobs.stream().map(SegmentJob::brief).toList());
    }

    List<SegmentJob> unpack() {
        Unpacker unpacker = new Unpacker(frame.unpack(), terms.unpack(), IntBuffer.wrap(code));
        return briefs.stream().map(unpacker::job).toList();
    }

    /** Each list follows its length. */
    private static final class Packer {
        final IntArrayList code = new IntArrayList();
        final List<Term> roots = new ArrayList<>();
        final List<Node.Unknown> ranges = new ArrayList<>();
        Restrictions tolerance = Restrictions.NONE;
        private final Map<Bounds, Integer> places = new HashMap<>();

        void add(SegmentJob job) {
            add(job.variables());
            job.bounds().forEach(range -> code.addInt(places.computeIfAbsent(range, this::place)));
            code.addInt(job.subfunctions().size());
            job.subfunctions().forEach(this::add);
        }

        private int place(Bounds range) {
            ranges.add(new Node.Unknown("", range));
            return ranges.size() - 1;
        }

        private void add(Subfunction subfunction) {
            add(subfunction.term());
            add(subfunction.variables());
            code.addInt(subfunction.commons());
            code.addInt(subfunction.joints().length);
            for (int[] joint : subfunction.joints()) {
                add(joint);
            }
            add(subfunction.carried());
            Requirements requirements = subfunction.requirements();
            add(requirements != null);
            if (requirements != null) {
                add(requirements);
            }
        }

        /** Only the driver needs the rows' names, and the long sums that some are steps of. */
        private void add(Requirements requirements) {
            Restrictions source = requirements.source();
            tolerance = new Restrictions(List.of(), List.of(), source.tolerance(), source.isRigorous());
            code.addInt(requirements.rows().size());
            for (Requirements.Row row : requirements.rows()) {
                add(row.body());
                add(row.isEquation());
                add(row.isExact());
            }
            add(requirements.integers());
            add(requirements.uncharged());
        }

        private void add(Term term) {
            roots.add(term);
            code.addInt(term.id);
        }

        private void add(boolean flag) {
            code.addInt(flag ? 1 : 0);
        }

        private void add(BitSet set) {
            add(set.stream().toArray());
        }

        private void add(int[] numbers) {
            code.addInt(numbers.length);
            for (int number : numbers) {
                code.addInt(number);
            }
        }
    }

    /** It reads in the order in which the packer writes, as Java evaluates arguments from left to right. */
    private record Unpacker(Problem frame, IntFunction<Term> terms, IntBuffer code) {
        SegmentJob job(SegmentJob.Brief brief) {
            int[] variables = numbers();
            List<Bounds> bounds = new ArrayList<>();
            while (bounds.size() < variables.length) {
                bounds.add(frame.bounds(code.get()));
            }
            List<Subfunction> subfunctions = new ArrayList<>();
            for (int left = code.get(); left > 0; left--) {
                subfunctions.add(new Subfunction(term(), numbers(), code.get(), joints(), set(), requirements()));
            }
            return new SegmentJob(variables, bounds, subfunctions, brief);
        }

        private int[][] joints() {
            int[][] joints = new int[code.get()][];
            Arrays.setAll(joints, j -> numbers());
            return joints;
        }

        private @Nullable Requirements requirements() {
            if (!flag()) {
                return null;
            }
            List<Requirements.Row> rows = new ArrayList<>();
            for (int left = code.get(); left > 0; left--) {
                rows.add(new Requirements.Row("", term(), flag(), null, flag()));
            }
            return new Requirements(rows, set(), frame.restrictions(), term());
        }

        private Term term() {
            return terms.apply(code.get());
        }

        private boolean flag() {
            return code.get() != 0;
        }

        private BitSet set() {
            BitSet set = new BitSet();
            for (int member : numbers()) {
                set.set(member);
            }
            return set;
        }

        private int[] numbers() {
            int[] numbers = new int[code.get()];
            code.get(numbers);
            return numbers;
        }
    }
}
