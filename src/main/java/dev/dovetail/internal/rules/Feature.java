package dev.dovetail.internal.rules;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * The parts of the full engine that can be switched off, to measure what each is worth. The system property {@code
 * dovetail.without} names them, separated by commas. It is a diagnostic, and no part of the public interface.
 */
public enum Feature {
    MEAN_VALUE,
    RELAXATION,
    KINKS,
    LIMITS,
    AFFINE_BOUNDS,
    COMMON_MONOTONICITY,
    OWN_ERROR,
    LOCAL_SEARCH,

    SMEAR,
    POLYNOMIALS,
    CONTRACTION,
    SQUARES,
    PROJECTION,

    TAYLOR,
    NEWTON,
    PRESOLVE,
    STRUCTURE,
    WIDE_JOINTS,
    ROTATION,
    ENDGAME,
    CUTS,
    SHAVING,
    FIRST_ORDER,
    LAGRANGIAN,
    POLYHEDRON,
    RIVALRY;

    /** All but those that the system property names. */
    public static Set<Feature> configured() {
        Set<Feature> features = EnumSet.allOf(Feature.class);
        for (String name : System.getProperty("dovetail.without", "").split(",", -1)) {
            if (!name.isEmpty()) {
                features.remove(valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
            }
        }
        return features;
    }
}
