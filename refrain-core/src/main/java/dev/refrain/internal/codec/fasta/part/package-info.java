/**
 * What a FASTA volume's parts hold, in memory and coded.
 *
 * <p>{@code FastaDirectory} lists the parts. A section has a {@code LineLayout}, coded by {@code LayoutModel} with its
 * notes in some {@code NoteForm}, and a {@code Spelling}. A {@code ScriptPage} of pieces is coded by {@code PieceModel};
 * each copy follows a {@code Diagonal}, whose sources in earlier volumes are {@code FarPosition}s. A {@code BasePage} of
 * new residues is coded by {@code BaseModel} or {@code AminoAcidModel}, according to the {@code ResidueAlphabet}. Most
 * models are written once for both directions, against a range coder that either takes a value or returns it.
 */
package dev.refrain.internal.codec.fasta.part;
