/**
 * Finds the global minimum of a formula over a box, and proves it with interval arithmetic.
 *
 * <pre>{@code
 * Variable x = Variable.of("x", -10, 10);
 * Variable y = Variable.of("y", -10, 10);
 * Variable z = Variable.of("z", -10, 10);
 * Expr first = x.sqr().plus(x.times(z)).plus(z.sqr().times(0.5)).plus(z);
 * Expr second = y.sqr().minus(y.times(z).times(2));
 * Result result = Solver.solve(Model.minimize(first.plus(second)));
 * System.out.println(result.lower() + " <= minimum <= " + result.upper() + " at x = " + result.value(x));
 * }</pre>
 *
 * <p>This package is the whole public API. All of it is safe to share between threads, and immutable except {@link
 * dev.dovetail.Solve}. Packages under {@code dev.dovetail.internal} may change in any release. Enums here may gain
 * constants.
 *
 * <p>The proofs are all internal. Here, {@code Expr}, {@code Variable} and {@code Model} state the problem, and {@code
 * Model} and {@code Solver} turn the bounds of a maximization round; the rest pass bounds on as they are.
 */
@NullMarked
package dev.dovetail;

import org.jspecify.annotations.NullMarked;
