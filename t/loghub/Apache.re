(?x)
\[ (?<Time> \w{3} \ \w{3} \ \d\d \ \d\d:\d\d:\d\d \ \d{4} ) \] [ ]
\[ (?<Level> [a-z]+ ) \] [ ]
(?<Content> .*\S ) [ ]*
