/**
 * Karp-Rabin fingerprints of a grammar's substrings. {@code Fingerprints} computes them as {@code Residue}s of a 127-bit prime,
 * and {@code FingerprintMap} looks them up. Equal fingerprints mean equal strings with all but certainty.
 */
package dev.refrain.internal.equality.fingerprint;
