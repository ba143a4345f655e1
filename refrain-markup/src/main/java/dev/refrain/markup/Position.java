package dev.refrain.markup;

import java.io.Serializable;

/**
 * A place in a document. A line ends with LF, CR LF or CR.
 *
 * @param offset the number of bytes before it
 * @param line its line, counted from 1
 * @param column its byte within the line, counted from 1
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Without it, Javadoc asks for comments on fields that a record cannot declare.
public record Position(int offset, int line, int column) implements Serializable {
    /** Returns the place in words, such as {@code line 3, column 14}. */
    @Override
    public String toString() {
        return "line " + line + ", column " + column;
    }
}
