(?x)
# The more a pattern says about each field, the likelier its nearest match is the one that was meant.
(?<client> \d{1,3} (?: \. \d{1,3} ){3} ) [ ]
\[ (?<time> \d\d:\d\d:\d\d ) \] [ ]
" (?<method> GET | POST ) [ ] (?<path> / [^\ "]* ) " [ ]
(?<status> \d{3} ) [ ] (?<bytes> \d+ )
