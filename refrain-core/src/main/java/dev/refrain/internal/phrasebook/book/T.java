package dev.refrain.internal.phrasebook.book;
public final class T {
    public static double d(String n, double v) { String s = System.getProperty(n); return s == null ? v : Double.parseDouble(s); }
    public static int i(String n, int v) { return (int) d(n, v); }
}
