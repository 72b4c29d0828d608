(?x)
(?<Date> \d{4}-\d\d-\d\d ) [ ] (?<Time> \d\d:\d\d:\d\d,\d{3} ) \ -\ (?<Level> [A-Z]+ ) [ ]+
# A thread's name can hold colons and brackets. The published fields cut it at the first colon.
\[ (?<Node> [^:\n]+ ) : (?<Component> .*? ) @ (?<Id> \d+ ) \] \ -[ ]
(?<Content> .*\S ) [ ]*
