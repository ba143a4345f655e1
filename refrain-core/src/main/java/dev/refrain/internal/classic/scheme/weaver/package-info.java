/**
 * Weaver's methods as a scheme. {@code WeaverScheme} ranks phrases by reduction factor, and {@code LeastCostParser} parses the
 * text against them, with a {@code PhraseMatcher} to tell which fit where.
 */
package dev.refrain.internal.classic.scheme.weaver;
