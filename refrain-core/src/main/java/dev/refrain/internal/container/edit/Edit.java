package dev.refrain.internal.container.edit;

/**
 * One change: {@code delete} bytes go at offset {@code at}, and {@code insert} comes in their place.
 *
 * @param line its line in a script, for messages; otherwise 0
 */
@SuppressWarnings("ArrayRecordComponent") // Edits are never compared.
public record Edit(long at, long delete, byte[] insert, int line) {}
