package dev.refrain.internal.phrasebook.page;
public final class P {
  // 0 pen, 1 tau shift, 2 bits, 3 strong, 4 decay; floors 8..19, boosts 20..31, 32 k
  public static double[] v = {0.4, 0, 6, 0, 4,0,0,0,  0.02,0.03,0.08,0.06,0.03,0.06, 0.01,0.01,0.01,0.01,0.01,0.01,  0.1,0.12,0.3,0.3,0.2,0.1,  0.1,0.2,0.1,0.1,0.1,0.1, 0.2, 0.2};
}
