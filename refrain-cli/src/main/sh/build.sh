#!/bin/sh
# Builds the jars and the class-data archive that ./refrain runs, unless they are those of today's sources.
set -eu
export LC_ALL=C.UTF-8
cd -P "$1"
lib=$PWD/target/launcher
java=$2
modules='refrain-cli refrain-core refrain-markup'

fail() {
    echo "refrain: $1" >&2
    exit 1
}

sources_checksum() {
    for module in $modules; do
        find "$module/pom.xml" "$module/src/main" -type f -exec cksum {} + 2>/dev/null || true
    done | LC_ALL=C sort | cat pom.xml - | cksum
}

# The lock is a link to its holder's process number, so one that a killed build left behind can be told.
lock() {
    until ln -s $$ "$lib/lock" 2>/dev/null; do
        holder=$(readlink "$lib/lock") || continue
        if kill -0 "$holder" 2>/dev/null || [ -d "/proc/$holder" ]; then
            sleep 1
        elif [ "$(readlink "$lib/lock")" = "$holder" ]; then
            rm -f "$lib/lock"
        fi
    done
    trap 'rm -f "$lib/lock"' EXIT
    trap 'exit 1' HUP INT TERM
}

compile() {
    command -v mvn >/dev/null || fail "Maven was not found, and the first run needs it to build; install Maven 3.8 or later"
    [ ! -t 2 ] || echo "refrain: building; this happens only when the sources have changed" >&2
    if ! MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}" \
        mvn -B -q -pl refrain-cli -am -Dquick -Dmaven.test.skip=true package >"$lib/build.log" 2>&1; then
        tail -n 20 "$lib/build.log" >&2
        fail "the build failed; $lib/build.log has it all"
    fi
    # Renaming leaves a command that is running with the jars that it opened.
    for jar in refrain-cli/target/lib/*.jar refrain-cli/target/refrain-cli.jar; do
        cp "$jar" "$lib/new.jar"
        mv -f "$lib/new.jar" "$lib/${jar##*/}"
    done
}

if ! mkdir -p "$lib" 2>/dev/null || [ ! -w "$lib" ]; then
    [ ! -f "$lib/stamp" ] || [ "$(sed -n 2p "$lib/stamp")" != "$(sources_checksum)" ] || exit 0
    fail "cannot build, since $lib is not writable"
fi
lock
# The stamp dates from before the build, so that a file changed during it counts as newer.
printf '%s\n%s\n' "$lib" "$(sources_checksum)" >"$lib/stamp.new"
if [ "$(sed -n 2p "$lib/stamp.new")" != "$(sed -n 2p "$lib/stamp" 2>/dev/null)" ]; then
    rm -f "$lib/stamp" "$lib/refrain.jsa"
    compile
fi
if ! "$java" -Xshare:on -XX:SharedArchiveFile="$lib/refrain.jsa" -jar "$lib/refrain-cli.jar" -V >/dev/null 2>&1; then
    sh refrain-cli/src/main/sh/class-data.sh "$java" "$lib" "$PWD/LICENSE" >>"$lib/build.log" 2>&1 || true
fi
ln -sf "$java" "$lib/java"
mv -f "$lib/stamp.new" "$lib/stamp"
