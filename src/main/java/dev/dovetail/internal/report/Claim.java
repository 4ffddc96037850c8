package dev.dovetail.internal.report;

import dev.dovetail.Model;
import dev.dovetail.Result;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Says in one sentence what a result proves. */
final class Claim {
    private Claim() {}

    static String of(Result result) {
        Model model = result.model();
        String points = "point within the ranges" + (model.constraints().isEmpty() ? "" : " that meets the constraints")
                + (model.integers().isEmpty() ? "" : ", with its integers whole,");
        return switch (result.status()) {
            case INFEASIBLE -> "Proved: there is no " + points.replaceAll(",$", "") + ".";
            case UNDEFINED -> "Proved: the formula has no value at any point within the ranges.";
            case UNBOUNDED ->
                "Proved: at the point below, the formula is "
                        + (model.isMaximization() ? "above 1.79e308" : "below -1.79e308")
                        + ", which is beyond the range of the computer's numbers.";
            case OPTIMAL -> "Proved: " + bounds(result, points) + ".";
            default ->
                Double.isFinite(result.lower()) || Double.isFinite(result.upper())
                        ? "The search did not finish, and proved only that " + bounds(result, points) + "."
                        : "The search did not finish, and proved nothing.";
        };
    }

    private static String bounds(Result result, String points) {
        boolean maximize = result.model().isMaximization();
        int digits = Numbers.digits(result.lower(), result.upper());
        String lower = Numbers.down(result.lower(), digits);
        String upper = Numbers.up(result.upper(), digits);
        List<String> clauses = new ArrayList<>();
        if (Double.isFinite(maximize ? result.upper() : result.lower())) {
            clauses.add("no " + points + " gives " + (maximize ? "more than " + upper : "less than " + lower));
        }
        if (Double.isFinite(maximize ? result.lower() : result.upper())) {
            clauses.add((result.pointBox().isPresent() ? "one at or beside the best point" : "the best point")
                    + " below gives " + (maximize ? "at least " + lower : "at most " + upper));
        }
        return String.join(", and ", clauses);
    }
}
