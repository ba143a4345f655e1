package dev.refrain.internal.classic.listing;

import java.util.List;

/**
 * The rule whose text a listing stands for.
 *
 * @param unused the names of the rules that it does not reach
 */
public record StartRule(String name, List<String> unused) {}
