(?x)
# One entry of a Java log, with the stack trace that may follow its first line.
%{TIMESTAMP_ISO8601:time} \  %{LOGLEVEL:level} \ + (?<message> .* )
(?: \n (?: \t at\  (?<frames> [^(\n]+ ) .* | %{JAVACLASS:exception} (?: :.* )? | .* ) )*
