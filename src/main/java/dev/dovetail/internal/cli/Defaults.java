package dev.dovetail.internal.cli;

/** The tolerances that apply where none is given, as they are written for a reader. */
final class Defaults {
    static final String GAP = "1e-6";
    static final String EQUATION_TOLERANCE = "1e-8";
    static final String PAPER_WIDTH = "1e-4";

    private Defaults() {}
}
