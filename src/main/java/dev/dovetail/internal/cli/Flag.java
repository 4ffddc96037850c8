package dev.dovetail.internal.cli;

/** Every option. */
enum Flag {
    EXAMPLE("--example", "", "NAME", "Use a bundled model; 'dovetail examples' lists them"),
    MINIMIZE("--minimize", "", "FORMULA", "Minimize this formula, with no file"),
    MAXIMIZE("--maximize", "", "FORMULA", "Maximize this formula, with no file"),
    VAR("--var", "", "NAME=LO:HI", "Give a variable of a formula its range; repeat it for each"),
    SUBJECT_TO("--subject-to", "", "CONSTRAINT", "Constrain a formula, as in 'x^2 + y^2 <= 1'; repeat it for each"),
    INTEGER("--integer", "", "NAME", "Make a variable of a formula an integer; repeat it for each"),
    ABS_EPS_F("--abs-eps-f", "-a", "GAP", "Stop at this absolute gap (default " + Defaults.GAP + ")"),
    REL_EPS_F("--rel-eps-f", "-r", "GAP", "Or at this relative gap (default " + Defaults.GAP + ")"),
    EPS_H(
            "--eps-h",
            "",
            "TOLERANCE",
            "Let an equation's sides differ by this much (default " + Defaults.EQUATION_TOLERANCE + ")"),
    RIGOR("--rigor", "", "", "Or take equations as exact, and prove a box around the point"),
    EPS_X("--eps-x", "", "WIDTH", "In place of a gap, narrow all boxes to this width, and report regions"),
    MAX_REGIONS("--max-regions", "", "N", "Report at most this many regions (default 1000)"),
    METHOD("--method", "", "auto|asf|classic", "The full engine (default), or the paper's section 3 or 2"),
    START("--start", "", "x=1,y=2", "Try this point first"),
    TIMEOUT("--timeout", "-t", "SECONDS", "Stop after this long"),
    THREADS("--threads", "", "N", "Workers (default: all cores); for scaling, a list such as 1,2,4"),
    MAX_MEMORY("--max-memory", "", "SIZE", "Memory for boxes, such as 512m or 8g (default: 60% of the heap)"),
    CHECKPOINT("--checkpoint", "", "FILE", "Save the search at intervals, and when it ends"),
    CHECKPOINT_EVERY("--checkpoint-every", "", "SECONDS", "The interval (default 60)"),
    RESUME("--resume", "", "FILE", "Go on from a checkpoint"),
    JSON("--json", "", "", "Print one JSON object, and nothing else, on standard output"),
    STATS("--stats", "", "", "Add effort, discards by rule, work per thread and histograms"),
    BOXES("--boxes", "", "FILE", "Write the final boxes as CSV; needs --eps-x"),
    REPORT("--report", "", "FILE", "Write a self-contained HTML page"),
    QUIET("--quiet", "-q", "", "Show no progress"),
    SIGMA("--sigma", "", "COLUMN", "Divide each residual by its row's uncertainty"),
    LOSS("--loss", "", "squares|absolute", "What to add up over the rows (default squares)"),
    BY("--by", "", "COLUMN", "Give each label in this column its own parameters"),
    SHARED("--shared", "", "a,b", "But let all labels share these"),
    CONFIDENCE("--confidence", "", "LEVEL", "Prove confidence intervals, at a level such as 0.95"),
    HELP("--help", "-h", "", "Show help");

    final String longName;
    final String shortName;

    /** What the value is called; empty if the flag takes none. */
    final String value;

    final String help;

    Flag(String longName, String shortName, String value, String help) {
        this.longName = longName;
        this.shortName = shortName;
        this.value = value;
        this.help = help;
    }

    /** Whether it is about constraints or integers, which a fit cannot have. */
    boolean restricts() {
        return this == SUBJECT_TO || this == INTEGER || this == EPS_H || this == RIGOR;
    }
}
