package dev.dovetail.internal.parallel;

/** What workers count. Those with a rule's name count the boxes that it discarded. */
public enum Count {
    BOXES(""),
    EFFORT(""),
    STEALS(""),
    VISITS(""),
    UNDEFINED("undefined"),
    OWN_BOUND("own bound"),
    TOTAL_BOUND("total bound"),
    UNSHARED("unshared value"),
    MONOTONE("monotonicity"),
    COMMON_MONOTONE("common monotonicity"),
    ROTATION("rotation"),
    SUBFUNCTION_BOUND("subfunction bound"),
    MEAN_VALUE("mean value"),
    RELAXATION("relaxation"),
    KINK("kink"),
    LIMIT("limit"),
    CONTRACTION("contraction"),
    SQUARES("sum of squares"),
    PROJECTION("projection"),

    SECOND_ORDER("second order"),
    NEWTON("newton"),
    PROPAGATION("propagation"),
    SHAVING("shaving"),
    LAGRANGIAN("lagrangian"),
    POLYHEDRON("linear program"),
    WITHIN_TOLERANCE("within tolerance");

    public final String rule;

    Count(String rule) {
        this.rule = rule;
    }
}
