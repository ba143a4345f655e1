#!/bin/sh
# class-data.sh JAVA LIB TEXT: makes LIB/refrain.jsa, without which Refrain only starts slower. It holds every class of
# ours, and those of the JDK that a few typical commands load when they are run on TEXT.
set -eu
export LC_ALL=C.UTF-8
java=$1
lib=$2
# Its manifest names the other jars.
jar=$lib/refrain-cli.jar

rm -f "$lib/refrain.jsa"
work=$(mktemp -d "$lib/training.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
cd "$work"
cat "$3" "$3" >text

train() {
    "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=loaded \
        -Drefrain.descriptors=, -jar "$jar" "$@" >/dev/null || true
    sed 's/ id: .*//' loaded >>classes
}
train text
train -df text.rfn
train grep -n 'Licen[cs]e' text.rfn
train -c <text
train -V
train convert text.rfn --to lz77 -o converted.rfn
# A jar spells out its entries' names, so this needs no tool that a bare runtime lacks.
LC_ALL=C grep -aho 'dev/refrain/[A-Za-z0-9_/$]*\.class' "$lib"/refrain-*.jar | sed 's/\.class$//' >>classes
awk '!seen[$0]++' classes >unique

# Only G1 can archive the module graph and the interned strings, which any collector loads from Java 21 on.
"$java" -Xshare:dump -XX:+UseG1GC -Xmx128m -XX:SharedClassListFile=unique -XX:SharedArchiveFile=refrain.jsa -cp "$jar"
mv -f refrain.jsa "$lib/refrain.jsa"
