(?x)
# logfmt: pairs of key and value. A value with spaces stands in quotes, and escapes its own.
(?: (?<fields>
      (?<key> [\w.]+ ) = (?: " (?<value> (?: [^"\\] | \\. )* ) " | (?<value> [^\s"]* ) ) )
    (?: \ + | $ ) )+
