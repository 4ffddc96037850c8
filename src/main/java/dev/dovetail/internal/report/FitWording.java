package dev.dovetail.internal.report;

import dev.dovetail.FitResult;
import dev.dovetail.Interval;
import dev.dovetail.Loss;
import dev.dovetail.Parameter;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.internal.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The phrases that describe a fit. */
public final class FitWording {
    private static final int RANGE_DIGITS = 12;

    private FitWording() {}

    /** A heading, and a row for each parameter. */
    public static List<List<String>> parameters(FitResult fit) {
        List<List<String>> rows = new ArrayList<>();
        OptionalDouble level = fit.fit().confidence();
        rows.add(List.of(
                "parameter",
                "value",
                "standard error",
                level.isPresent() ? "proved " + Numbers.near(100 * level.getAsDouble(), 9) + "% interval" : ""));
        for (Parameter parameter : fit.parameters()) {
            boolean fixed = isFixed(parameter.range());
            OptionalDouble error = parameter.standardError();
            rows.add(List.of(
                    parameter.name().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "),
                    Double.isNaN(parameter.value()) ? "none" : Numbers.near(parameter.value(), digits(parameter)),
                    error.isPresent() ? Numbers.near(error.getAsDouble(), 4) : fixed ? "fixed" : "none",
                    parameter
                            .interval()
                            .map(ends -> Numbers.interval(ends.lower(), ends.upper()))
                            .orElse("")));
        }
        return rows;
    }

    /** Enough to reach the standard error's second digit. */
    private static int digits(Parameter parameter) {
        double ratio = Math.abs(parameter.value()) / parameter.standardError().orElse(Double.POSITIVE_INFINITY);
        return ratio > 1e4 ? (int) Math.min(Math.log10(ratio) + 3, 15) : 7;
    }

    /** The figures of the fit as a whole, each with its name. */
    public static List<List<String>> summary(FitResult fit) {
        Result result = fit.result();
        OptionalDouble share = fit.rSquared();
        int digits = (int) Math.min(Math.max(6, 2 - Math.log10(1 - share.orElse(0))), 15);
        return List.of(
                List.of("status", result.status().toString()),
                List.of(loss(fit), Numbers.near(result.upper(), 7)),
                List.of("rows", Numbers.count(fit.rows())),
                List.of("degrees of freedom", Numbers.count(fit.degreesOfFreedom())),
                List.of("R²", share.isPresent() ? Numbers.near(share.getAsDouble(), digits) : "none"),
                List.of("time", result.statistics().toString()));
    }

    private static String loss(FitResult fit) {
        return fit.fit().loss() == Loss.SQUARES ? "residual sum of squares" : "sum of absolute residuals";
    }

    /** What was proved, in a sentence. */
    public static String proof(FitResult fit) {
        Result result = fit.result();
        if (result.status() == Status.UNDEFINED) {
            return "Proved: no parameters in the ranges give the formula a value in every row.";
        }
        String bound = "nothing in the ranges has a " + loss(fit) + " below " + Numbers.down(result.lower(), 7);
        return result.status() == Status.OPTIMAL
                ? "Proved: " + bound + ", so this is the best fit to within "
                        + Numbers.up(result.upper() - result.lower(), 2) + "."
                : "Not proved to be the best fit; only that " + bound + ".";
    }

    /** Within which ranges that holds. A parameter has the same in every group. */
    public static String ranges(FitResult fit) {
        Map<String, Parameter> symbols = new LinkedHashMap<>();
        fit.parameters()
                .forEach(parameter -> symbols.putIfAbsent(parameter.name().split("\\[", 2)[0], parameter));
        List<String> clauses = new ArrayList<>();
        List<String> open = new ArrayList<>();
        symbols.forEach((name, parameter) -> {
            Interval range = parameter.range();
            if (Double.isInfinite(range.lower()) && Double.isInfinite(range.upper())) {
                open.add(name);
            } else {
                clauses.add(name + inward(range) + (parameter.isRangeChosen() ? " (chosen)" : ""));
            }
        });
        if (!open.isEmpty()) {
            clauses.add("any " + String.join(", ", open));
        }
        boolean chosen = symbols.values().stream().anyMatch(Parameter::isRangeChosen);
        return "Ranges: " + String.join("; ", clauses) + "."
                + (chosen
                        ? " Dovetail chose from the data, and the proof holds within them; --var sets your own."
                        : "");
    }

    /** The proof says nothing beyond a range, so its ends are rounded inward, with digits enough to stay apart. */
    private static String inward(Interval range) {
        double lo = range.lower();
        double hi = range.upper();
        int digits = RANGE_DIGITS;
        while (Double.isFinite(hi - lo)
                && new BigDecimal(Numbers.up(lo, digits)).compareTo(new BigDecimal(Numbers.down(hi, digits))) > 0) {
            if (isFixed(range)) {
                return " fixed at about " + Numbers.near(lo, RANGE_DIGITS);
            }
            digits++;
        }
        return " in [" + Numbers.up(lo, digits) + ", " + Numbers.down(hi, digits) + "]";
    }

    private static boolean isFixed(Interval range) {
        return Math.nextUp(range.lower()) >= range.upper();
    }

    /** Why a fit stopped short, and what to try; empty if it did not. */
    public static String advice(FitResult fit) {
        Result result = fit.result();
        String kept = result.point().isPresent() ? " The fit shown is the best that was found." : "";
        return switch (result.status()) {
            case TIME_LIMIT -> "The time ran out." + kept + " Try a longer --timeout, or narrower ranges with --var.";
            case INTERRUPTED -> "Stopped on request." + kept;
            case MEMORY_LIMIT -> "The memory ran out." + kept + " Try a larger heap (-Xmx), or narrower ranges.";
            default -> Wording.advice(result);
        };
    }
}
