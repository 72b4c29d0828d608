(?x)
# A Java log. An entry is one line, and then perhaps an exception with its chain of causes.
(?<Entry>
  %{TIMESTAMP_ISO8601:time} \  %{LOGLEVEL:level} \ + (?<message>\S.*) \n
  (?<exceptions>
    (?: Caused\ by:\  )? %{JAVACLASS:type} (?: :\  (?<reason>.*) )? \n
    (?: \t at\  (?<frames> [^(\n]+ ) \( .* \) \n )+
    (?: \t \.\.\.\  [0-9]+ \ more \n )?
  )*
)*
