package dev.dovetail.internal.text;

/** Temporary. */
public final class Tune {
    private Tune() {}

    public static double d(String name, double usual) {
        return Double.parseDouble(System.getProperty(name, "" + usual));
    }
}
