#!/usr/bin/env bash
# Prints the manual page, made from the program's own help so that the two cannot disagree.
#   scripts/package/man.sh PROGRAM VERSION
set -euo pipefail

program=$1 version=$2

# Help as roff. A line of two columns is a term and its meaning; an indented command is an example.
as_roff() {
    ARGP_HELP_FMT=rmargin=2000,no-dup-args-note LC_ALL=C "$program" "$@" --help |
        sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/\^/\\(ha/g' -e 's/`/\\(ga/g' | awk '
        function begin(kind) {
            if (block == "example" && kind != "example") print ".EE\n.RE"
            if (kind == "term") print ".TP"
            else if (kind != block && kind != "") print kind == "example" ? ".PP\n.RS\n.EX" : ".PP"
            block = kind
        }
        { line = $0; sub(/^ +/, "", line) }
        !NF { begin(""); next }
        /^Usage: / { begin("usage"); print ".B " substr($0, 8); next }
        /^ +wirebench / || (/^ / && block == "example") { begin("example"); print "\\&" line; next }
        /^       / && block == "term" { print "\\&" line; next }
        /^  / && (match(line, /  +/) || line ~ /^\\-/) {
            begin("term")
            print ".B \\&" (RSTART ? substr(line, 1, RSTART - 1) : line)
            if (RSTART) print "\\&" substr(line, RSTART + RLENGTH)
            next
        }
        { begin("text"); print "\\&" line }
        END { begin("") }'
}

cat <<END
.TH WIREBENCH 1 "" "wirebench $version" "User Commands"
.nh
.ad l
.SH NAME
wirebench \\- check interconnect delay, slew and noise formulas against ngspice
.SH DESCRIPTION
END
as_roff
echo ".SH COMMANDS"
# shellcheck source=scripts/package/completion.bash
source "$(dirname "$0")/completion.bash"
for command in $(_wirebench_choices "$program" "" "" ""); do
    echo ".SS $command"
    as_roff "$command"
done
cat <<'END'
.SH SEE ALSO
.BR ngspice (1),
.BR "wirebench\-slurm \-\-help" ,
and the pages in
.IR share/doc/wirebench .
END
