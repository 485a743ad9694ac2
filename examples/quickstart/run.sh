#!/bin/sh
# Carries the annotations of one release of a library into the sources of the next, and shows what changed.
# Extraction reads a jar just as it reads the sources here, which need no compiler.
set -e
cd "$(dirname "$0")"
PATH="$PWD/../../bin:$PATH"
rm -rf build && mkdir build && cp -R src build/src && cd build

extract-annotations --include 'qual.*' --output lib.jaif ../annotated
insert-annotations-to-source --dry-run --in-place lib.jaif src
insert-annotations-to-source --in-place lib.jaif src
