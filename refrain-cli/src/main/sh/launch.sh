# shellcheck shell=sh disable=SC2154
# Replaces the shell with the JVM. Sourced with the user's arguments, $java, $lib naming the folder of the jars, and
# $classes naming a class-data archive, which need not exist.
# It starts no other process, since each costs a short command a few per cent of its time.

# The heap follows --memory. A value that is not understood here is refused by the program.
memory='' previous=''
for word do
    case $previous in --mem | --memo | --memor | --memory) memory=$word ;; esac
    case $word in
        --) break ;;
        --mem=* | --memo=* | --memor=* | --memory=*) memory=${word#*=} ;;
    esac
    previous=$word
done
digits=${memory%%[!0-9]*}
unit=${memory#"$digits"}
digits=${digits#"${digits%%[!0]*}"}
mib=2048
if [ -n "$digits" ] && [ ${#digits} -le 13 ]; then
    case $unit in
        '' | [bB]) mib=$((digits >> 20)) ;;
        [kK]*) mib=$((digits >> 10)) ;;
        [mM]*) mib=$digits ;;
        [gG]*) mib=$((digits << 10)) ;;
        *) mib=1048576 ;;
    esac
fi
[ "$mib" -lt 16 ] && mib=16
[ "$mib" -gt 1048576 ] && mib=1048576

# The data is a few large arrays, so the old generation takes the whole budget and an eighth, and the young is small.
young=$((mib < 256 ? mib / 4 : 64))
heap=$((mib * 8 / 7 + young + 16))
user="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
case $user in
    *-Xm[xsn]* | *HeapSize* | *MaxRAM*) sizes=-XX:NewRatio=7 ;;
    *) sizes="-Xmx${heap}m -Xms$((heap < 192 ? heap : 192))m -Xmn${young}m" ;;
esac
# Large arrays start in the old generation, which saves copying them there.
case $user in
    *-XX:+Use*GC*) collector= ;;
    *) collector='-XX:+UseSerialGC -XX:PretenureSizeThreshold=256k' ;;
esac
# The class-data archive holds compressed pointers, which stop at 32 GiB. Without it the JDK's own is used.
class_data=-Xshare:auto
[ "$heap" -lt 31000 ] && [ -f "$classes" ] && class_data=-XX:SharedArchiveFile=$classes
pages=
[ -d /sys/kernel/mm/transparent_hugepage ] && pages=-XX:+UseTransparentHugePages

# Most runs last under a second. Inlining less gets the hot loops compiled sooner, which takes a quarter off a decompression.
inlining=-XX:FreqInlineSize=75

terminals=
[ -t 0 ] && terminals=0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2

# Java opens files by name only in an encoding that can spell them, so it gets UTF-8 and is told the real locale.
locale=${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}

# The JVM's own messages go to standard output unless told otherwise, and would end up in an archive.
set -f
# shellcheck disable=SC2086 # These are lists of options.
LC_ALL=C.UTF-8 exec "$java" -Xlog:disable -Xlog:all=error:stderr -XX:+DisplayVMOutputToStderr -XX:-UsePerfData \
    "$class_data" $inlining $collector $sizes $pages \
    -Drefrain.terminals=$terminals -Drefrain.locale="$locale" ${JAVA_OPTS:-} \
    -cp "$lib/refrain-cli.jar:$lib/refrain-core.jar:$lib/refrain-markup.jar" dev.refrain.cli.Main "$@"
