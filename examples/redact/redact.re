(?x)
# What must not leave the machine. The context stays, and only the group named secret goes.
  %{IPV4:secret}
| %{EMAILADDRESS:secret}
| \b (?: password | token ) = (?<secret> [^\s&]+ )
