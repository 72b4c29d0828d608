(?x)
# Captured packets as JSON, one a line. The nesting has a fixed depth, so a pattern describes it.
(?<Packet>
  \{ "time": " (?<time>[^"]*) ", "layers": \{
    (?<Layer> " (?<protocol>\w+) ": \{
      (?<Field> " (?<key>\w+) ": (?: " (?<value> (?: [^"\\] | \\. )* ) " | (?<value>[0-9]+) ) ,? )*
    \} ,? )*
  \} \} \n
)*
