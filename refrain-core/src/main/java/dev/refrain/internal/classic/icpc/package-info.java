/**
 * The text format of the ICPC 2000 problem "File Compression". {@code IcpcEncoder} and {@code IcpcDecoder} share the constants of
 * {@code IcpcFormat}. It has nothing to do with archives.
 */
package dev.refrain.internal.classic.icpc;
