#!/bin/sh
# Keeps the annotations of package qual in annotations.jaif, and out of src/.
set -e
cd "$(dirname "$0")"

qualifiers() {
  javac -d build/qualifiers qualifiers/qual/*.java
}

case "$1" in
  edit) # Move the annotations into src/, to work on them.
    jaif insert --strict --in-place --no-backup annotations.jaif src
    rm annotations.jaif
    ;;
  save) # Move them out again.
    qualifiers
    jaif strip -cp build/qualifiers --in-place --include 'qual.*' --save annotations.jaif src
    ;;
  build) # Compile an annotated copy.
    qualifiers
    rm -rf build/src
    jaif insert --strict --outdir build/src annotations.jaif src
    find build/src -name '*.java' > build/sources.txt
    javac -cp build/qualifiers -d build/classes @build/sources.txt
    ;;
  check) # For CI: fail if src/ holds such an annotation, or if an entry no longer has a place in it.
    jaif strip --check --in-place --include 'qual.*' src
    jaif check annotations.jaif src
    ;;
  *)
    echo "usage: $0 edit|save|build|check" >&2
    exit 2
    ;;
esac
