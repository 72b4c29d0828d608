(?x)
# The paper's search in HTML: id and nam count only together, and only in an h3 heading.
<h3 \s+ id  \s* = \s* " (?<id>  [^"]+ ) "
    \s+ nam \s* = \s* " (?<nam> [^"]+ ) " \s* >
(?<title> [^<]* ) </h3>
