# Draws lines of "TOOL BYTES SECONDS" as two bar charts in SVG. An underscore in a name stands for a space.
function chart(left, title, values, most, unit, format,    row, width, y) {
    printf "<text x='%d' y='24' font-weight='bold'>%s</text>\n", left, title
    for (row = 1; row <= NR; row++) {
        width = 1 + 210 * values[row] / most
        y = 12 + 28 * row
        printf "<text x='%d' y='%d' text-anchor='end'>%s</text>\n", left + 50, y + 14, names[row]
        printf "<rect x='%d' y='%d' width='%d' height='20' fill='%s'/>\n", left + 58, y, width, row == 1 ? "#d55e00" : "#0072b2"
        printf "<text x='%d' y='%d'>" format "</text>\n", left + 64 + width, y + 14, values[row] / unit
    }
}

{
    names[NR] = $1
    gsub(/_/, " ", names[NR])
    sizes[NR] = $2
    seconds[NR] = $3
    if ($2 > largest) largest = $2
    if ($3 > slowest) slowest = $3
}

END {
    printf "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='%d' font-family='sans-serif' font-size='13'>\n", 50 + 28 * NR
    print "<rect width='100%' height='100%' fill='white'/>"
    chart(10, "Size of a generated log of 1.9 GB", sizes, largest, 1e6, "%.0f MB")
    chart(370, "Time to count its ERROR lines", seconds, slowest, 1, "%.2f s")
    print "</svg>"
}
