(?x)
# CSV. A cell is bare, or stands in quotes and may then hold commas, line ends and doubled quotes.
# All four groups are named cell, so a query need not care which one matched.
(?<Row>
        (?: (?<cell>[^,"\n]*) | " (?<cell> (?: [^"] | "" )* ) " )
  (?: , (?: (?<cell>[^,"\n]*) | " (?<cell> (?: [^"] | "" )* ) " ) )*
  \n
)*
