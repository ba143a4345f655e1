/**
 * Reads the volumes in which version 1 of the format kept the default scheme: many pages under one list of copies.
 * Nothing writes them any more.
 */
package dev.refrain.internal.codec.phrasebook;
