#!/bin/sh
# What `make run` does: build the English-Swedish lexicon, look into it, and translate with it.
set -eu

UNAVAILABLE=3
lexicon=out/en-sv.tsv
sample=

show() {
    printf '\n$ wnpivot %s\n' "$*"
    wnpivot "$@"
}

status=0
show build en sv --best --partial -o "$lexicon" || status=$?
if [ "$status" = "$UNAVAILABLE" ]; then
    # Under a name of its own, so that it never replaces a real lexicon.
    lexicon=out/en-sv-sample.tsv
    sample=--sample
    printf '\nThe full wordnets are not to be had, so this run uses the bundled sample.\n'
    show build en sv -o "$lexicon" $sample
elif [ "$status" != 0 ]; then
    exit "$status"
fi

show lookup "$lexicon" dog horse bat

cat > out/keywords.txt <<'SETS'
suit, card, poker
suit, jacket, trousers
bat, vampire, night
bat, baseball, pitcher
crane, stork, feather
SETS
printf '\n$ cat out/keywords.txt\n'
cat out/keywords.txt
show translate en sv --lexicon "$lexicon" --input out/keywords.txt $sample

if [ -n "$sample" ]; then
    cat <<NOTE

$lexicon is NOT a real lexicon: it comes from a small, model-written sample.
For the real one, run this again with a network connection, or put the wordnets in a folder
and run \`make run WNPIVOT_DATA=FOLDER\`. docs/data.md says where to get them.
NOTE
else
    printf '\nThe lexicon is in %s.\n' "$lexicon"
fi
