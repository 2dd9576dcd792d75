#!/bin/sh
# Evolves the three starter pools again, in ./populations. Run it in an empty folder, with evoturtle on the PATH.
# The numbers are a model's picks from the contact sheets. They hold for release 0.1.0.
set -e
export EVOTURTLE_AUTHOR=evoturtle

evoturtle pool create seedbed --size 150 --seed starters

# Arguments: the pool, a seed, its twelve ancestors in the seedbed, the turtles to keep, and a description.
starter() {
  evoturtle pool create "$2-bed" --size 40 --seed "$2" --from "seedbed:$3"
  evoturtle pool mark "$2-bed" 1 2 3 4 5 6 7 8 9 10 11 12 --liked --immortal
  evoturtle pool breed "$2-bed" --generations 2
  evoturtle pool create "$1" --from "$2-bed:$4" --description "$5"
}

starter mandalas mandala 7,28,148,2,16,54,73,92,113,82,25,139 \
  1,2,4,13,3,7,29,9,8,5,18,30,6,23,10,12,26,14 'Rings of petals around a centre'
starter lattices lattice 56,46,146,13,22,67,87,105,123,80,116,104 \
  1,2,3,6,36,14,4,7,40,8,10,11,5,25,21,34,18,9 'Tiles that change colour across the page'
starter ribbons ribbon 10,107,112,31,23,47,81,125,132,115,52,130 \
  1,2,3,5,7,29,17,6,10,8,31,27,4,23,9,12,36,20 'Lines and loops swept along a winding path'
