/**
 * Context modelling that is quick enough for the default level. A {@link dev.refrain.internal.codec.logit.SymbolTree} turns
 * a symbol into binary decisions, and a {@link dev.refrain.internal.codec.logit.LogitModel} predicts each of them by adding
 * the log-odds that four contexts have learnt.
 */
package dev.refrain.internal.codec.logit;
