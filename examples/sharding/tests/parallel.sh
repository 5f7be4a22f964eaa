#!/bin/bash
# The recipe for GNU parallel. Run by `.ci/run sharding`.
source "$(dirname "$0")/recipe.bash"
recipe=parallel.sh
needs parallel
run_tests
