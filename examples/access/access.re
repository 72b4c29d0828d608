(?x)
# One line of a web server's access log. :int makes a field a JSON number.
%{IP:client} \  \S+ \  (?: - | %{USER:user} ) \  \[ %{HTTPDATE:time} \]
\  " (?<method>[A-Z]+) \  (?<path>[^\ ?"]+)
  # Each parameter becomes an object in an array.
  (?: [?&] (?<parameters> (?<key>[^=&\ "]+) = (?<value>[^&\ "]*) ) )*
  \  HTTP/[0-9.]+ "
\  %{INT:status:int} \  (?: - | %{INT:bytes:int} )
