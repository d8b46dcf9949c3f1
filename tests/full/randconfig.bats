#!/usr/bin/env bats
# Twenty seeded random configurations build cleanly and work.

load ../support/make

# Flags lean to on, or few would have awk with its extensions.
seeds() {
    needs_tool kconfig-conf
    for seed; do
        KCONFIG_SEED=$seed KCONFIG_PROBABILITY=70 build randconfig
        sound_config
    done
}

@test "seeds 1 to 5" {
    seeds {1..5}
}

@test "seeds 6 to 10" {
    seeds {6..10}
}

@test "seeds 11 to 15" {
    seeds {11..15}
}

@test "seeds 16 to 20" {
    seeds {16..20}
}
