(?x)
# A mailbox. A header goes on where the next line is indented.
(?<Mail>
  From:\    (?<From>.+) \n
  To:\      (?<To>[^,\s]+) (?: , \n? [\ \t]+ (?<To>[^,\s]+) )* \n
  Subject:\ (?<Subject> .* (?: \n [\ \t] .* )* ) \n
  \n
  (?<Body> (?: (?: [^.\n] .* | \. .+ )? \n )* )  # any lines but a lone dot,
  \. \n                                          # which ends the mail
)*
