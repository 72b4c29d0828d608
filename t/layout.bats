#!/usr/bin/env bats
# The code is laid out as reparse-design(7) says.

load helper

# folders prints those of lib/, in the manual's order.
folders() {
    sed -n '/^\.Ss Folders/,/^\.El/s/^\.It Pa \([a-z]*\) .*/\1/p' "$ROOT/man/reparse-design.7"
}

@test "the manual lists every folder of the library" {
    same "$(folders | sort)" "$(cd "$ROOT/lib" && lines ./*/ | tr -d ./)"
}

@test "a folder uses only those above it" {
    local folder above=' '
    for folder in $(folders); do
        above+="$folder "
        same "$(grep -o '^#include "[a-z]*/' "$ROOT/lib/$folder"/*.[ch] |
            awk -F '"' -v above="$above" '!index(above, " " substr($2, 1, length($2) - 1) " ")')" ''
    done
    contains "$above" ' parse '
}

@test "the files that the manual names exist" {
    local file
    local -i count=0
    while read -r file; do
        [[ -e $ROOT/lib/$file || -e $ROOT/$file ]] || same "$file" 'a file'
        count+=1
    done < <(grep -oE '[a-z/]+/[a-z_-]+\.[ch]\b' "$ROOT/man/reparse-design.7")
    ((count > 40))
}
