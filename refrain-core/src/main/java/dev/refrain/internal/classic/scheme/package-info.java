/**
 * The whole-text schemes from the literature, a package for each family. A {@code ClassicScheme} makes a form from bytes
 * and, where a way is known, from rules without expanding them. {@code Schemes} gives each its name and codec number.
 */
package dev.refrain.internal.classic.scheme;
