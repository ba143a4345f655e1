# shellcheck shell=sh disable=SC2154
# Runs the JVM. Sourced with the user's arguments, $java, $lib naming the folder of the jars, and $classes naming a
# class-data archive, which need not exist.
# It runs hardly any other program, since each costs a short command a few per cent of its time.

case ${0##*/} in
    unrefrain) set -- -d "$@" ;;
    refraincat) set -- -dc "$@" ;;
    refraingrep) set -- grep "$@" ;;
esac

# ---- What the arguments ask for

memory='' previous='' named=''
for word do
    case $previous in
        --mem | --memo | --memor | --memory) memory=$word ;;
        *) case $word in --memory*) ;; *) named="$named$word/" ;; esac ;;
    esac
    case $word in
        --) break ;;
        --mem=* | --memo=* | --memor=* | --memory=*) memory=${word#*=} ;;
    esac
    # Two words name any command.
    case $named in */*/*) named=${named%"${named#*/*/}"} ;; esac
    previous=$word
done
# These commands answer "no" with 1.
case $named in
    grep/* | find/* | cmp/* | markup/check/) failed=2 ;;
    *) failed=1 ;;
esac

# A value that is not understood here is refused by the program.
digits=${memory%%[!0-9]*}
unit=${memory#"$digits"}
digits=${digits#"${digits%%[!0]*}"}
mib=2560
if [ -n "$digits" ] && [ ${#digits} -le 13 ]; then
    case $unit in
        '' | [bB]) mib=$((digits >> 20)) ;;
        [kK]*) mib=$((digits >> 10)) ;;
        [mM]*) mib=$digits ;;
        [gG]*) mib=$((digits << 10)) ;;
        *) mib=1048576 ;;
    esac
fi
[ "$mib" -lt 128 ] && mib=128
[ "$mib" -gt 1048576 ] && mib=1048576

# ---- The heap: what --memory leaves after the JVM's own needs, as in ProcessMemory.java, or what the system allows

heap=$((mib - 56 - mib / 32))
limit=''

# fit BYTES RESERVE NAME: keeps the heap and RESERVE MiB within a limit. What is no number is no limit.
fit() {
    case $1 in '' | *[!0-9]* | ????????????????*) return ;; esac
    room=$((($1 >> 20) - ($1 >> 25) - $2))
    [ "$room" -ge "$heap" ] || heap=$room limit=$3
}

# fit_group TOP GROUP FILE: a control group's limit holds for all those below it.
fit_group() {
    group=${2%/}
    while :; do
        if [ -r "$1$group/$3" ] && read -r bytes <"$1$group/$3"; then fit "$bytes" 56 container; fi
        case $group in */*) group=${group%/*} ;; *) break ;; esac
    done
}

if [ -r /proc/self/cgroup ]; then
    while IFS=: read -r _ controllers group; do
        case ,$controllers, in
            ,,) fit_group /sys/fs/cgroup "$group" memory.max ;;
            *,memory,*) fit_group /sys/fs/cgroup/memory "$group" memory.limit_in_bytes ;;
        esac
    done </proc/self/cgroup
fi

# Left alone, the JVM reserves 1.4 GB of addresses besides its heap, and the C library 64 MB for each thread.
reserves=-XX:CompressedClassSpaceSize=32m
arenas=2
# shellcheck disable=SC3045 # Every shell in use has these.
limits=$({ ulimit -d; ulimit -v; } 2>/dev/null)
kib=${limits%%[!0-9]*}
[ -z "$kib" ] || fit $((kib << 10)) 128 -d
kib=${limits##*[!0-9]}
if [ -n "$kib" ]; then
    fit $((kib << 10)) 448 -v
    reserves="$reserves -XX:ReservedCodeCacheSize=48m" arenas=1
fi
if [ "$heap" -lt 16 ]; then
    [ "$limit" = container ] && limit="the container's memory limit" || limit="'ulimit $limit'"
    echo "refrain: there is too little memory for Java to start; raise $limit by $((17 - heap * 33 / 32)) MiB or more" >&2
    exit $failed
fi

# ---- The JVM's options

# The data is a few large arrays, so the young generation is small.
user="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
case $user in
    *-Xm[xsn]* | *HeapSize* | *MaxRAM*) sizes=-XX:NewRatio=7 limit='' ;;
    *) sizes="-Xmx${heap}m -Xms$((heap < 192 ? heap : 192))m -Xmn$((heap < 512 ? heap / 8 : 64))m" ;;
esac
# Large arrays start in the old generation, which saves copying them there.
case $user in
    *-XX:+Use*GC*) collector= ;;
    *) collector='-XX:+UseSerialGC -XX:PretenureSizeThreshold=256k' ;;
esac
# The class-data archive holds compressed pointers, which stop at 32 GiB. Without it the JDK's own is used.
class_data=-Xshare:auto
[ "$heap" -lt 31000 ] && [ -f "$classes" ] && class_data=-XX:SharedArchiveFile=$classes
# Huge pages round the JVM's own memory up, which a small --memory has no room for.
pages=
[ "$heap" -ge 512 ] && [ -d /sys/kernel/mm/transparent_hugepage ] && pages=-XX:+UseTransparentHugePages

# Most runs last under a second. Inlining less gets the hot loops compiled sooner, which takes a quarter off a decompression.
compiler=-XX:FreqInlineSize=75

# A job of under a second or two is over a quarter sooner without the optimising compiler, and a long one that much
# later. Searches and reads of a part are mostly short, and so is decoding small archives.
is_short() {
    case $named in
        grep/* | find/*) return ;;
        cat/* | decompress/* | --decompress/* | -d*/* | -[cfkqv]*d*/*) ;;
        *) return 1 ;;
    esac
    files=0
    for word do
        case $word in
            --tail* | --lines* | --since* | --until* | --region | --region=* | --length*) return ;;
            -*) ;;
            *.rfn)
                files=$((files + 1))
                [ $files -le 2 ] && [ -f "$word" ] && [ -z "$(find -H "$word" -size +8192 2>&1)" ] || return 1
                ;;
        esac
    done
    [ $files -gt 0 ]
}
! is_short "$@" || compiler="$compiler -XX:TieredStopAtLevel=1"

# Java opens files by name only in an encoding that can spell them, so it gets UTF-8 and is told the real locale.
locale=${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}
export LC_ALL=C.UTF-8 MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-$arenas}"

set -- -jar "$lib/refrain-cli.jar" "$@"
set -f
# shellcheck disable=SC2086 # A list of options.
set -- ${JAVA_OPTS:-} "$@"
set +f
[ -z "${TMPDIR:-}" ] || set -- -Djava.io.tmpdir="$TMPDIR" "$@"

# Java looks for relative names under the current directory's name, which it garbles unless that is UTF-8.
cd -P . 2>/dev/null || true
case $PWD in *[!\ -~]*) [ ! -d /proc/self/cwd ] || set -- -Duser.dir=/proc/self/cwd "$@" ;; esac

# ---- Descriptors

# One that is closed would be taken by a file of the JVM's own. Opened the wrong way round, it fails as a closed one does.
{ true 9>&2; } || exec 2>/dev/null
{ true 9<&0; } 2>/dev/null || exec 0>/dev/null
{ true 9>&1; } 2>/dev/null || exec 1</dev/null

terminals=
[ -t 0 ] && terminals=0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2

descriptors=,
for open in /dev/fd/*; do
    [ ! -e "$open" ] || descriptors=$descriptors${open##*/},
done

spare=
for number in 9 8 7 6 5 4 3; do
    { true >&"$number"; } 2>/dev/null || { spare=$number; break; }
done

# shellcheck disable=SC2086 # These are lists of options.
set -- -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:-CreateCoredumpOnCrash \
    "$class_data" $compiler $collector $sizes $reserves $pages \
    -Drefrain.terminals=$terminals -Drefrain.locale="$locale" -Drefrain.limit="$limit" \
    -Drefrain.descriptors="$descriptors" "$@"
[ -n "$spare" ] || exec "$java" "$@"

# The user's options can make the JVM print to descriptor 1, so that is pointed at standard error, and the data gets
# the spare one.
diversion=
case $user in
    *[!\ ]*)
        diversion="$spare>&1 >&2"
        set -- --add-opens=java.base/java.io=ALL-UNNAMED -Drefrain.output="$spare" "$@"
        ;;
esac

# ---- The exit status

# A JVM that fails exits with 1. Where that is the command's error status too, the JVM replaces this shell, unless an
# option may make it end otherwise, as -version does.
watched=$((failed != 1))
set -f
for word in $user; do
    case $word in
        -D* | -Xm[xsn]* | -Xss* | -Xshare:o* | -XX:[+-]Use* | -XX:Max* | -XX:Active* | -XX:Tiered*) ;;
        *) watched=1 ;;
    esac
done
[ $watched = 1 ] || eval "exec \"\$java\" \"\$@\" $diversion"

# Otherwise the program adds 64 to its status, and any other is the JVM's. A background job ignores SIGINT, and gets
# standard input only by way of another descriptor.
jvm='' signalled=''
# shellcheck disable=SC2317 # The traps call it.
pass_on() {
    signalled=$1
    [ -z "$jvm" ] || kill "$jvm" 2>/dev/null
}
trap 'pass_on 129' HUP
trap 'pass_on 130' INT
trap 'pass_on 131' QUIT
trap 'pass_on 143' TERM
eval "exec $spare<&0; \"\$java\" -Drefrain.status=64 -Drefrain.parent=$$ \"\$@\" <&$spare $diversion &"
jvm=$!
[ -z "$signalled" ] || kill "$jvm"
wait "$jvm"
status=$?
if [ -n "$signalled" ]; then
    while kill -0 "$jvm" 2>/dev/null; do wait "$jvm"; done
    exit "$signalled"
fi
case $status in
    64 | 65 | 66) exit $((status - 64)) ;;
    129 | 141 | 143) exit $status ;;
esac
echo "refrain: Java stopped, with status $status, before the command was done" >&2
exit $failed
