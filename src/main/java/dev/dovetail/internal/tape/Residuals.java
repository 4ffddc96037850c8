package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.mulDown;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A subfunction that is a fit: a constant plus the squares of more residuals than it has variables. Safe for any
 * thread.
 *
 * <p>Each residual is a sum of <em>parts</em>: for each <em>linear</em> variable a factor times that variable, and
 * last an offset. The parts read only the other variables. A <em>link</em> is a part and a variable that it reads.
 */
public final class Residuals {
    /** The work for a box grows with the square of this. */
    public static final int MOST_VARIABLES = 64;

    /** The most steps in all the formulas that are not alike. */
    private static final int LONGEST = 20_000;

    /** The subfunction is at least this plus the sum of the squares, and differs from that only by rounding. */
    public final double constant;

    public final int rows;
    public final int variables;

    /** The linear variables' coordinates. None of them is common. */
    public final int[] linear;

    /** The coordinates that some part reads, rising. */
    public final int[] nonlinear;

    /** The links of part j are those from {@code firstLink[j]} up to the next part's. */
    public final int[] firstLink;

    /** For each link, the coordinate of its variable. */
    public final int[] linked;

    /** For each coordinate, the one part that reads it; -1 if there are more, or none. */
    public final int[] owners;

    public final List<Family> families;

    /**
     * The same fit, with each residual as a numerator and a divisor, if the numerators are linear in more variables, as
     * those of a rational function are in all; otherwise null.
     */
    public final @Nullable Residuals cleared;

    private final List<Body> bodies;

    /** One for each body if this is the cleared fit; otherwise none. */
    private final List<Vertex> divisors;

    private final List<List<Vertex>> parts = new ArrayList<>();
    private final Map<List<Integer>, List<Piece>> compiled = new ConcurrentHashMap<>();
    private final List<Integer> plain;

    /** Compiling adds to the graphs, which a fit shares with its {@link #cleared}. So the two share this too. */
    private final Object lock;

    /**
     * The tapes for some of the rows. Their inputs are the variables, and then the columns.
     *
     * @param slopes outputs each part, and then its derivative along each link
     * @param curvatures outputs those, and then for each link the second derivatives with the same part's links up to
     *     itself
     * @param divisor if the fit is {@link #cleared}, outputs what each part is to be divided by
     */
    public record Piece(
            Rows rows,
            Tape slopes,
            Tape curvatures,
            @Nullable Tape divisor) {}

    private Residuals(List<Body> bodies, List<Vertex> divisors, double constant, int commons, Object lock) {
        this.lock = lock;
        this.divisors = divisors;
        this.bodies = bodies;
        this.constant = constant;
        variables = bodies.get(0).variables();
        linear = Separation.linear(bodies, commons);
        int count = 0;
        for (Body body : bodies) {
            parts.add(Separation.parts(body, linear));
            count += body.rows().count();
        }
        rows = count;
        firstLink = new int[linear.length + 2];
        owners = new int[variables];
        linked = link();
        BitSet read = new BitSet();
        for (int k : linked) {
            read.set(k);
        }
        nonlinear = read.stream().toArray();
        families = divisors.isEmpty() ? Family.find(bodies, parts, owners) : List.of();
        plain = Collections.nCopies(variables, 0);
        cleared = divisors.isEmpty() && commons == 0 ? clear(bodies, constant, linear.length, lock) : null;
    }

    private static @Nullable Residuals clear(List<Body> bodies, double constant, int linear, Object lock) {
        List<Body> numerators = new ArrayList<>();
        List<Vertex> divisors = new ArrayList<>();
        for (Body body : bodies) {
            Clearing clearing = Clearing.of(body);
            numerators.add(clearing.body());
            divisors.add(clearing.denominator());
        }
        return Separation.linear(numerators, 0).length > linear
                ? new Residuals(numerators, divisors, constant, 0, lock)
                : null;
    }

    /** The fewest squares that make a fit of a sum in so many variables. */
    static int fewest(int variables) {
        return variables + 3;
    }

    /** Null unless the term is such a sum, of a size that pays. */
    public static @Nullable Residuals of(Term term, int[] variables, int commons) {
        boolean isSum = term.kind == Term.Kind.SUM;
        double constant = isSum ? term.number.down() : 0;
        List<Body> bodies = new ArrayList<>();
        Likeness written = new Likeness();
        for (int i = 0; i < term.summands().size() && variables.length <= MOST_VARIABLES; i++) {
            Term summand = term.summands().get(i);
            Rational weight = isSum ? term.weights.get(i) : Rational.ONE;
            if (weight.signum() <= 0 || (!summand.isConstant && squared(summand).degree() != 2)) {
                return null;
            } else if (summand.loop != null) {
                bodies.add(Body.of(summand.loop.body().base(), summand.loop, variables));
            } else if (summand.isConstant) {
                double least = Math.min(mulDown(weight.down(), summand.lo), mulDown(weight.up(), summand.lo));
                constant = addDown(constant, least);
            } else {
                Graph graph = new Graph(variables.length);
                Vertex residual = new Lowering(graph, variables, null, () -> {}).lower(summand.base(), null);
                written.add(graph, graph.times(residual, Rounding.sqrtDown(weight.down())));
            }
        }
        bodies.addAll(written.bodies());
        bodies.replaceAll(Fractions::rewrite);
        long steps = 0;
        for (Body body : bodies) {
            steps += body.graph().size() - body.graph().variables;
        }
        return bodies.isEmpty() || steps > LONGEST
                ? null
                : new Residuals(bodies, List.of(), constant, commons, new Object());
    }

    private static Term squared(Term summand) {
        return summand.loop != null ? summand.loop.body() : summand;
    }

    private int[] link() {
        IntArrayList found = new IntArrayList();
        int[] readers = new int[variables];
        Arrays.fill(owners, -1);
        for (int part = 0; part <= linear.length; part++) {
            BitSet read = new BitSet();
            for (int b = 0; b < bodies.size(); b++) {
                boolean[] reached =
                        bodies.get(b).graph().reach(List.of(parts.get(b).get(part)));
                for (int k = 0; k < variables; k++) {
                    read.set(k, read.get(k) || reached[k]);
                }
            }
            for (int k = read.nextSetBit(0); k >= 0; k = read.nextSetBit(k + 1)) {
                found.addInt(k);
                owners[k] = ++readers[k] == 1 ? part : -1;
            }
            firstLink[part + 1] = found.size();
        }
        return found.toIntArray();
    }

    /** Whether this is another fit's {@link #cleared}. */
    public boolean isCleared() {
        return !divisors.isEmpty();
    }

    /** Whether several factors read one variable. */
    public boolean hasSharedLinks() {
        for (int link = 0; link < firstLink[linear.length]; link++) {
            if (owners[linked[link]] < 0) {
                return true;
            }
        }
        return false;
    }

    /** The tapes, in the order of the rows. */
    public List<Piece> pieces() {
        return pieces(plain);
    }

    /** The same, where the part that owns coordinate k is first differentiated {@code orders.get(k)} times in it. */
    public List<Piece> pieces(List<Integer> orders) {
        List<Piece> pieces = compiled.get(orders);
        return pieces != null ? pieces : compile(List.copyOf(orders));
    }

    private List<Piece> compile(List<Integer> orders) {
        synchronized (lock) {
            List<Piece> pieces = new ArrayList<>();
            for (int b = 0; b < bodies.size(); b++) {
                pieces.add(piece(b, orders));
            }
            return Objects.requireNonNullElse(compiled.putIfAbsent(orders, pieces), pieces);
        }
    }

    private Piece piece(int number, List<Integer> orders) {
        Body body = bodies.get(number);
        List<Vertex> given = parts.get(number);
        Graph graph = body.graph();
        Derivatives derivatives = new Derivatives(graph);
        List<Vertex> results = new ArrayList<>(given);
        for (int k = 0; k < variables; k++) {
            for (int order = 0; order < orders.get(k); order++) {
                results.set(
                        owners[k],
                        derivatives.along(k, List.of(results.get(owners[k]))).get(0));
            }
        }
        // Its regularity is the worst of the parts'.
        Vertex all = given.get(0);
        for (int part = 1; part < given.size(); part++) {
            all = graph.apply(Op.ADD, all, given.get(part));
        }
        List<Vertex> second = new ArrayList<>();
        for (int part = 0; part < given.size(); part++) {
            int first = results.size();
            for (int link = firstLink[part]; link < firstLink[part + 1]; link++) {
                results.addAll(derivatives.along(linked[link], List.of(results.get(part))));
                second.addAll(derivatives.along(linked[link], results.subList(first, results.size())));
            }
        }
        return new Piece(
                body.rows(),
                tape(graph, all, results, List.of()),
                tape(graph, all, results, second),
                divisors.isEmpty() ? null : tape(graph, divisors.get(number), List.of(), List.of()));
    }

    private static Tape tape(Graph graph, Vertex guard, List<Vertex> first, List<Vertex> second) {
        List<Vertex> results = new ArrayList<>(first);
        results.addAll(second);
        results.add(guard);
        return new Tape(graph, guard, results, true);
    }
}
