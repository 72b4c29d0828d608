(?x)
# dpkg's status file, /var/lib/dpkg/status. A package's headers may come in any order.
(?<Entry>
  Package:\  (?<Package> .+ ) \n
  (?: Version:\  (?<Version> .+ ) \n
    | Installed-Size:\  %{INT:Size:int} \n
    | Depends:\  (?: (?<Depends> [^\ ,|:\n]+ ) [^,|\n]* (?: [,|]\  )? )+ \n
    | .+ \n )*
  \n?
)*
