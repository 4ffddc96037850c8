package dev.dovetail;

import java.util.Locale;

/** The rules that the engine applies. */
public enum Method {
    /** All of them. */
    AUTO,
    /** Section 3 of the paper by Berenguel and others, on any tree of subfunctions, and nothing more. */
    ASF,
    /** Section 2 of that paper: classic branch and bound on the whole objective. */
    CLASSIC;

    /** Returns the name in lower case, as the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
