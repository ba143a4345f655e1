#!/bin/sh
# Writes the made-up files that the guides use into the current folder. They are the same on every machine.
set -eu

# awk's own rand() differs between implementations.
random='function below(n) { seed = seed * 16807 % 2147483647; return seed % n }'

# log DAY: a web service's log of that day in March 2025.
log() {
    awk -v day="$1" -v seed="$1"234567 "$random"'
    BEGIN {
        split("/ /cart /login /search /checkout", paths)
        for (i = 0; i < 20000; i++) {
            second = int(i * 86400 / 20000)
            printf "2025-03-%02dT%02d:%02d:%02d ", day, second / 3600, second / 60 % 60, second % 60
            if (below(9000) == 0) printf "ERROR db-%d timed out", 1 + below(3)
            else {
                printf "INFO GET %s 200", paths[1 + below(5)]
                printf " %dms", 5 + below(90)
            }
            printf " req=%d\n", day * 1000000 + i
        }
    }'
}

# dump DAY: a table of customers, in which a few balances change each day.
dump() {
    awk -v day="$1" -v seed=1234567 "$random"'
    BEGIN {
        split("Ada Ben Chen Dara Eli Femi Gus Hana", names)
        for (id = 1; id <= 20000; id++) {
            name = names[1 + below(8)]
            phone = below(10000000)
            balance = below(1000)
            if (id % 1000 < day) balance += 100
            printf "INSERT INTO customers VALUES (%d, \047%s\047, %07d, %d);\n", id, name, phone, balance
        }
    }'
}

# genome SAMPLE: two chromosomes, with a few variants of the sample's own.
genome() {
    awk -v sample="$1" -v seed=7654321 "$random"'
    BEGIN {
        for (chromosome = 1; chromosome <= 2; chromosome++) {
            print ">chr" chromosome
            for (i = 1; i <= 240000 / chromosome; i++) {
                base = (below(4) + (i % 5000 == 10 * sample)) % 4
                printf "%s%s", substr("ACGT", 1 + base, 1), i % 60 ? "" : "\n"
            }
        }
    }'
}

case ${1:-} in
    logs)
        log 1 | gzip >app.log.2.gz
        log 2 >app.log.1
        log 3 >app.log
        cat >logrotate.conf <<'END'
"app.log" {
    daily
    rotate 30
    create
    compress
    compresscmd refrain
    uncompresscmd unrefrain
    compressext .rfn
}
END
        cat >errors.sh <<'END'
#!/bin/sh
# Prints the errors since the given day, or since yesterday.
refrain grep -h ERROR --since "${1:-$(date -d yesterday +%F)}" app.log* | sort
END
        cat >rfn-pre <<'END'
#!/bin/sh
exec refrain -dcf "$1"
END
        chmod 644 logrotate.conf
        chmod +x errors.sh rfn-pre
        ;;
    dumps)
        for day in 1 2 3 4; do dump $day >day$day.sql; done
        ;;
    genomes)
        genome 1 >A.fa
        genome 2 >B.fa
        genome 3 | gzip >C.fa.gz
        ;;
    days)
        for day in 1 2 3; do log $day >day$day.log; done
        ;;
    *)
        echo 'usage: sh samples.sh logs|dumps|genomes|days' >&2
        exit 2
        ;;
esac
