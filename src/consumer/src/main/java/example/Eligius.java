package example;

import dev.dovetail.Expr;
import dev.dovetail.Model;
import dev.dovetail.Result;
import dev.dovetail.Solver;
import dev.dovetail.Variable;

/** The paper's first example, through the public API. */
public final class Eligius {
    private Eligius() {}

    public static void main(String[] args) {
        Variable x = Variable.of("x", -10, 10);
        Variable y = Variable.of("y", -10, 10);
        Variable z = Variable.of("z", -10, 10);
        Expr first = x.sqr().plus(x.times(z)).plus(z.sqr().times(0.5)).plus(z);
        Expr second = y.sqr().minus(y.times(z).times(2));
        Result result = Solver.solve(Model.minimize(first.plus(second)));
        System.out.println(result + " at x = " + result.value(x));
    }
}
