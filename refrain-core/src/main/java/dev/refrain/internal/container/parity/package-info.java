/**
 * Recovery data, which knows an archive only as bytes. {@code ParityWriter} sees an archive's bytes and cuts them
 * into groups. A {@code ParityGroup} turns a group into self-describing packets: Reed-Solomon shards from {@code
 * ErasureCode}, and the checksums that tell which shards of the group are damaged. {@code ParityRepair} finds the packets
 * by searching the file, so it needs no header or index to be intact.
 */
package dev.refrain.internal.container.parity;
